import { rmSync, statSync } from 'node:fs';
import { extname, join, relative } from 'node:path';
import { discoverPrograms, WORKSPACE } from '@strata/launcher';
import { bundle, bundlesFolder } from './bundle';

const GATEWAY = { name: 'compose-gateway', entry: join(__dirname, `../gateway/main${extname(__filename)}`) };

/** Builds the named programs, or all with the gateway, each into a folder that runs wherever it is copied. */
export async function buildAll(
  names: readonly string[] = [],
  external: readonly string[] = [],
): Promise<void> {
  const sources = [...discoverPrograms(WORKSPACE), GATEWAY];
  const unknown = names.find((name) => !sources.some((source) => source.name === name));
  if (unknown !== undefined) {
    throw new Error(`No program is named ${unknown}. Use ${sources.map(({ name }) => name).join(', ')}.`);
  }
  if (names.length === 0) rmSync(bundlesFolder(WORKSPACE), { recursive: true, force: true });

  for (const source of sources.filter(({ name }) => names.length === 0 || names.includes(name))) {
    const folder = join(bundlesFolder(WORKSPACE), source.name);
    rmSync(folder, { recursive: true, force: true });
    await bundle(WORKSPACE, source, { external });

    const megabytes = statSync(join(folder, 'main.js')).size / 1e6;
    console.log(`${megabytes.toFixed(1)} MB  ${relative(WORKSPACE, folder)}/main.js`);
  }
}
