import { cpSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { discoverPrograms } from '@strata/launcher';
import ts from 'typescript';
import { compileWithTypes, refuseLooseEnds, sourceOf, writeAll } from './compile';
import { commandModules, exportedModules, manifest, OUTPUT, ROOT } from './manifest';
import { withOwnZod } from './own-zod';

/** Jest and Node load these by their path, so no import leads to them. */
const LOADED_BY_PATH = [
  'libs/*/jest/**/*.js',
  'libs/kit/run/*.js',
  'libs/*/src/*.js',
  'tools/launcher/src/*.js',
];

function build(): void {
  const files = withOwnZod(
    compileWithTypes(exportedModules, [
      ...commandModules.map(sourceOf),
      ...discoverPrograms(ROOT).map(({ entry }) => entry),
      ...ts.sys.readDirectory(ROOT, ['.js'], ['**/test'], LOADED_BY_PATH),
    ]),
  );
  refuseLooseEnds(files, Object.keys(manifest.dependencies), 'tools/package/src/build.ts');

  const output = join(ROOT, OUTPUT);
  rmSync(output, { recursive: true, force: true });
  writeAll(output, files);
  // `strata start` reads each app's port and upstreams there.
  for (const project of ts.sys.readDirectory(ROOT, ['.json'], [], ['apps/*/project.json'])) {
    cpSync(project, join(output, relative(ROOT, project)));
  }
}

try {
  build();
} catch (error) {
  console.error(`The package cannot be built. ${(error as Error).message}`);
  process.exitCode = 1;
}
