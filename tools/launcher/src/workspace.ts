import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The checkout, or its compiled copy in the installed package. Either holds the demo. */
export const STRATA = join(__dirname, '../../..');

/** The workspace around a folder, if it is one that depends on the package, as those of `strata create` do. */
export function teamWorkspaceAt(folder: string): string | undefined {
  const file = join(folder, 'nx.json');
  if (existsSync(file))
    return readFileSync(file, 'utf8').includes('"strata-testing/nx"') ? folder : undefined;
  return dirname(folder) === folder ? undefined : teamWorkspaceAt(dirname(folder));
}

/** Whose apps the tools start, build and migrate. */
export const WORKSPACE = teamWorkspaceAt(process.cwd()) ?? STRATA;
