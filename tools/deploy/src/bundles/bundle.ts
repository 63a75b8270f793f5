import type { Program } from '@strata/launcher';
import { join } from 'node:path';
import { build, type Metafile } from 'esbuild';

export type Source = Pick<Program, 'name' | 'entry'>;

/** libs/web serves the try-it page from this package's files, which a bundle cannot hold. */
export const SWAGGER_MANIFEST = 'swagger-ui-dist/package.json';

export function bundlesFolder(workspace: string): string {
  return join(workspace, 'dist/apps');
}

/** Makes one file that needs only Node. With `write: false`, it only tells what that file would hold. */
export async function bundle(
  workspace: string,
  { name, entry }: Source,
  { write = true } = {},
): Promise<Metafile> {
  const { metafile } = await build({
    absWorkingDir: workspace,
    entryPoints: [entry],
    outfile: join(bundlesFolder(workspace), name, 'main.js'),
    bundle: true,
    platform: 'node',
    target: 'node20.19',
    external: [SWAGGER_MANIFEST],
    // Logs and errors name classes, and esbuild renames those that clash.
    keepNames: true,
    sourcemap: true,
    sourcesContent: false,
    metafile: true,
    write,
  });
  return metafile;
}
