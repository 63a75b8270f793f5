import { join, relative, sep } from 'node:path';
import ts from 'typescript';
import { withoutAliases, type Files } from './imports';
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
