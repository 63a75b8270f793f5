// `npm run pack -- DIR` writes the tarballs of strata-testing and of strata-kit.
import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { buildKit } from './kit-package';
import { ROOT } from './manifest';

function pack(folder: string, destination: string): void {
  const args = ['pack', '--silent', '--pack-destination', destination];
  const name = execFileSync('npm', args, {
    cwd: folder,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  console.log(join(destination, name.trim()));
}

try {
  const [folder = '.', ...others] = process.argv.slice(2);
  if (others.length > 0 || folder.startsWith('-'))
    throw new Error('Give one folder, as in `npm run pack -- ../tarballs`.');
  // npm runs a script in the root, wherever it was called.
  const destination = resolve(process.env.INIT_CWD ?? '', folder);
  mkdirSync(destination, { recursive: true });

  pack(ROOT, destination);
  buildKit(join(ROOT, 'dist/kit'));
  pack(join(ROOT, 'dist/kit'), destination);
} catch (error) {
  console.error(`The packages cannot be written. ${(error as Error).message}`);
  process.exitCode = 1;
}
