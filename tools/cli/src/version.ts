import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Looks upwards for the package, so that it works from the sources and from a bundle alike. */
export function version(folder = __dirname): string {
  const file = join(folder, 'package.json');
  if (!existsSync(file) && dirname(folder) !== folder) return version(dirname(folder));
  return (JSON.parse(readFileSync(file, 'utf8')) as { version: string }).version;
}
