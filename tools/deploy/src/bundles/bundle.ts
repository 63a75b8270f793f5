import { cpSync, existsSync, readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Program } from '@strata/launcher';
import { build, type BuildOptions, type Metafile } from 'esbuild';
import { copyPackage } from './copy-package';

export type Source = Pick<Program, 'name' | 'entry' | 'external'>;

/** libs/web serves the try-it page from this package's files, which a bundle cannot hold. */
const SWAGGER_MANIFEST = 'swagger-ui-dist/package.json';
const SWAGGER_FILES = ['package.json', 'swagger-ui.css', 'swagger-ui-bundle.js', 'LICENSE', 'NOTICE'];

/** Tracing patches these when Node loads them, so they lie beside the bundle, as packages. */
const INSTRUMENTED = ['express', 'pg'];

const FOR_NODE: BuildOptions = {
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  // Logs and errors name classes, and esbuild renames those that clash.
  keepNames: true,
  sourcemap: true,
  sourcesContent: false,
};

interface BundleOptions {
  readonly folder?: string;
  /** Packages that stay outside, besides those of the source. They must be installed beside the bundle. */
  readonly external?: readonly string[];
  /** With `false`, it only tells what the bundle would hold. */
  readonly write?: boolean;
}

export function bundlesFolder(workspace: string): string {
  return join(workspace, 'dist/apps');
}

/** Makes a folder with a main.js that needs only Node. */
export async function bundle(
  workspace: string,
  { name, entry, external: alwaysExternal = [] }: Source,
  { folder = join(bundlesFolder(workspace), name), external = [], write = true }: BundleOptions = {},
): Promise<Metafile> {
  const leftOut = [...alwaysExternal, ...external];
  const { metafile } = await build({
    ...FOR_NODE,
    absWorkingDir: workspace,
    entryPoints: [entry],
    outfile: join(folder, 'main.js'),
    external: [SWAGGER_MANIFEST, ...INSTRUMENTED, ...leftOut],
    metafile: true,
    write,
  });
  if (!write) return metafile;

  const imported = new Set(
    Object.values(metafile.inputs).flatMap(({ imports }) => imports.map(({ path }) => path)),
  );
  if (imported.has(SWAGGER_MANIFEST)) copySwagger(folder);
  for (const library of INSTRUMENTED) {
    const isUsed = [...imported].some((path) => path.split('/')[0] === library);
    if (isUsed && !leftOut.includes(library))
      copyPackage(library, [resolve(workspace, entry), __filename], folder);
  }
  if (name === 'sandbox') await bundleOwnUpstreams(workspace, folder);
  return metafile;
}

/** Puts each app's `test/sandbox.ts` where the sandbox's bundle looks for it. */
async function bundleOwnUpstreams(workspace: string, folder: string): Promise<void> {
  const apps = join(workspace, 'apps');
  const entryPoints = (existsSync(apps) ? readdirSync(apps) : [])
    .map((app) => ({ in: join(apps, app, 'test/sandbox.ts'), out: app }))
    .filter((entryPoint) => existsSync(entryPoint.in));
  const outdir = join(folder, 'upstreams');
  await build({ ...FOR_NODE, absWorkingDir: workspace, entryPoints, outdir, external: ['express'] });
}

function copySwagger(folder: string): void {
  const installed = dirname(require.resolve(SWAGGER_MANIFEST));
  for (const file of SWAGGER_FILES) {
    cpSync(join(installed, file), join(folder, 'node_modules', dirname(SWAGGER_MANIFEST), file));
  }
}
