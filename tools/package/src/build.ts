import { cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { discoverPrograms } from '@strata/launcher';
import ts from 'typescript';
import { compile } from './compile';
import { missingFiles, reachableTypes, undeclaredImports, type Files } from './imports';
import { commandModules, exportedModules, manifest, OUTPUT, ROOT } from './manifest';
import { withOwnZod } from './own-zod';

/** Jest and Node load these by their path, so no import leads to them. */
const LOADED_BY_PATH = [
  'libs/*/jest/**/*.js',
  'libs/kit/run/*.js',
  'libs/*/src/*.js',
  'tools/launcher/src/*.js',
];

function shippedFiles(): Files {
  const code = compile([
    ...[...exportedModules, ...commandModules].map(sourceOf),
    ...discoverPrograms(ROOT).map(({ entry }) => entry),
    ...ts.sys.readDirectory(ROOT, ['.js'], ['**/test'], LOADED_BY_PATH),
  ]);
  const types = compile(exportedModules.map(sourceOf), {
    declaration: true,
    emitDeclarationOnly: true,
    stripInternal: true,
  });
  const reachable = reachableTypes(types, exportedModules);
  return new Map([...withOwnZod(code), ...[...types].filter(([file]) => reachable.has(file))]);
}

function sourceOf(module: string): string {
  const source = ['ts', 'js'].map((extension) => join(ROOT, `${module}.${extension}`)).find(existsSync);
  if (!source) throw new Error(`package.json points at ${module}, which has no source file.`);
  return source;
}

function refuse(remedy: string, faults: readonly string[]): void {
  if (faults.length > 0) throw new Error([remedy, ...faults].join('\n  '));
}

function build(): void {
  const files = shippedFiles();
  refuse(
    'Add these to "dependencies" in package.json:',
    undeclaredImports(files, Object.keys(manifest.dependencies)),
  );
  refuse('Add these to LOADED_BY_PATH in tools/package/src/build.ts:', missingFiles(files));

  const output = join(ROOT, OUTPUT);
  rmSync(output, { recursive: true, force: true });
  for (const [file, text] of files) {
    mkdirSync(dirname(join(output, file)), { recursive: true });
    writeFileSync(join(output, file), text);
  }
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
