import { cpSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { COPIED_FILES, workspaceTools } from '@strata/generator';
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
  'tools/*/src/*.js',
  'tools/generator/index.js',
  'tools/generator/src/new-*.ts',
  'tools/deploy/src/build.ts',
  'tools/deploy/src/gateway/main.ts',
  'tools/launcher/src/main.ts',
  'tools/migrations/src/main.ts',
  'tools/sandbox/src/main-without-demo.ts',
];

/** Read as they are. `strata start` finds each demo app's port and upstreams in its project.json. */
const DATA = [
  ...ts.sys.readDirectory(ROOT, ['.json'], [], ['apps/*/project.json']).map((file) => relative(ROOT, file)),
  ...[
    'generators.json',
    'schema.json',
    'lib-schema.json',
    'templates',
    'lib-templates',
    'workspace-templates',
  ].map((name) => `tools/generator/${name}`),
  ...COPIED_FILES,
];

function build(): void {
  const files = withOwnZod(
    compileWithTypes(exportedModules, [
      ...commandModules.map(sourceOf),
      ...discoverPrograms(ROOT).map(({ entry }) => entry),
      ...ts.sys.readDirectory(ROOT, ['.js', '.ts'], ['**/test', '**/*.test.ts'], LOADED_BY_PATH),
    ]),
  );
  refuseLooseEnds(
    files,
    [...Object.keys(manifest.dependencies), ...workspaceTools()],
    'tools/package/src/build.ts',
  );

  const output = join(ROOT, OUTPUT);
  rmSync(output, { recursive: true, force: true });
  writeAll(output, new Map([...files, ...aliasFiles()]));
  for (const path of DATA) cpSync(join(ROOT, path), join(output, path), { recursive: true });
}

/** A workspace's tsconfig maps `@strata/*` to this one folder, so that an upgrade changes nothing there. */
function aliasFiles(): [string, string][] {
  return exportedModules.flatMap((module) => {
    const [, name] = /^libs\/([\w-]+)\/src\/index$/.exec(module) ?? /\/entries\/(traces)$/.exec(module) ?? [];
    if (!name) return [];
    return [
      [`aliases/${name}.js`, `module.exports = require('../${module}');\n`],
      [`aliases/${name}.d.ts`, `export * from '../${module}';\n`],
    ];
  });
}

try {
  build();
} catch (error) {
  console.error(`The package cannot be built. ${(error as Error).message}`);
  process.exitCode = 1;
}
