import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import ts from 'typescript';
import { missingFiles, reachableTypes, undeclaredImports, withoutAliases, type Files } from './imports';
import { OUTPUT, ROOT } from './manifest';

/** Compiles these files and all that they import one to one. A bundle for each entry would copy its classes. */
export function compile(entries: readonly string[], overrides: ts.CompilerOptions = {}): Files {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.base.json'), (file) => ts.sys.readFile(file)) as {
    config: unknown;
  };
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT, {
    noEmit: false,
    // `npm run typecheck` does that.
    noCheck: true,
    outDir: join(ROOT, OUTPUT),
    ...overrides,
  });

  const files = new Map<string, string>();
  const { diagnostics } = ts.createProgram(entries, options).emit(undefined, (path, text) => {
    const file = relative(join(ROOT, OUTPUT), path).replaceAll(sep, '/');
    files.set(file, withoutAliases(file, text, options.paths ?? {}));
  });
  if (diagnostics.length > 0)
    throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  return files;
}

/** `modules` are what users import, without their extension. They get types, and the `others` only code. */
export function compileWithTypes(modules: readonly string[], others: readonly string[]): Files {
  const types = compile(modules.map(sourceOf), {
    declaration: true,
    emitDeclarationOnly: true,
    stripInternal: true,
  });
  const reachable = reachableTypes(types, modules);
  return new Map([
    ...compile([...modules.map(sourceOf), ...others]),
    ...[...types].filter(([file]) => reachable.has(file)),
  ]);
}

export function sourceOf(module: string): string {
  const source = ['ts', 'js'].map((extension) => join(ROOT, `${module}.${extension}`)).find(existsSync);
  if (!source) throw new Error(`package.json points at ${module}, which has no source file.`);
  return source;
}

/** `builder` is the file that lists what is loaded by its path. */
export function refuseLooseEnds(files: Files, dependencies: readonly string[], builder: string): void {
  const faults = [
    ['Add these to the dependencies:', ...undeclaredImports(files, dependencies)],
    [`Add these to LOADED_BY_PATH in ${builder}:`, ...missingFiles(files)],
  ].find(({ length }) => length > 1);
  if (faults) throw new Error(faults.join('\n  '));
}

export function writeAll(folder: string, files: Files): void {
  for (const [file, text] of files) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), text);
  }
}
