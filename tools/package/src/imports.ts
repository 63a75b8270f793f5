import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import ts from 'typescript';

/** File contents by path from the root of the workspace. */
export type Files = ReadonlyMap<string, string>;

const BESIDE = /__dirname, ['"]([^'"]+\.js)['"]/g;

/** Nothing resolves the workspace's aliases in an installed package, so they become relative paths. */
export function withoutAliases(file: string, text: string, paths: ts.MapLike<string[]>): string {
  return text.replace(
    /(?<=from |import |\()(["'])(@strata\/[\w/-]+)\1/g,
    (literal, _quote, alias: string) => {
      const [, lib, inside = ''] = /^(@strata\/[\w-]+\/)(.+)/.exec(alias) ?? [];
      const target = paths[alias]?.[0] ?? paths[`${lib}*`]?.[0]?.replace('*', inside);
      if (!target) return literal;
      const path = posix.relative(posix.dirname(file), target).replace(/\.ts$/, '');
      return JSON.stringify(path.startsWith('.') ? path : `./${path}`);
    },
  );
}

/** The declaration files that a user's compiler can reach from these modules. */
export function reachableTypes(files: Files, modules: readonly string[]): Set<string> {
  const reached = new Set(modules.map((module) => `${module}.d.ts`));
  for (const file of reached) {
    for (const path of importsOf(files.get(file) ?? '').filter((name) => name.startsWith('.'))) {
      const module = posix.join(posix.dirname(file), path);
      reached.add(files.has(`${module}.d.ts`) ? `${module}.d.ts` : `${module}/index.d.ts`);
    }
  }
  return reached;
}

/** A development dependency is found in the checkout, so only a user would notice that it is missing. */
export function undeclaredImports(files: Files, declared: readonly string[]): string[] {
  return [...files].flatMap(([file, text]) =>
    importsOf(text)
      .filter((name) => !name.startsWith('.') && !isBuiltin(name))
      .filter((name) => !declared.some((other) => name === other || name.startsWith(`${other}/`)))
      .map((name) => `${file} imports ${name}`),
  );
}

/** What is loaded by `require` or by its path is no import to the compiler, which may so leave it out. */
export function missingFiles(files: Files): string[] {
  const isShipped = (module: string): boolean =>
    ['', '.js', '/index.js'].some((ending) => files.has(`${module}${ending}`));
  return [...files]
    .filter(([file]) => file.endsWith('.js'))
    .flatMap(([file, text]) =>
      [...importsOf(text), ...[...text.matchAll(BESIDE)].map(([, name]) => `./${name}`)]
        .filter((name) => name.startsWith('.') && !isShipped(posix.join(posix.dirname(file), name)))
        .map((name) => `${file} loads ${name}`),
    );
}

function importsOf(text: string): string[] {
  const imported = ts.preProcessFile(text, true, true).importedFiles.map(({ fileName }) => fileName);
  const resolved = [...text.matchAll(/require\.resolve\(['"](.+?)['"]/g)].map(([, name = '']) => name);
  return [...imported, ...resolved];
}
