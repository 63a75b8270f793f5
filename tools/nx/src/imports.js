// Which files a test can load. Nx's own graph knows only whole projects, and counts the imports of their tests too.
const { existsSync, readFileSync, statSync } = require('node:fs');
const { join, posix } = require('node:path');
const { readJsonFile } = require('nx/src/utils/fileutils');

/**
 * @typedef {object} Module
 * @property {{ path: string, onlyFor?: string | undefined }[]} loads `onlyFor` is the export that loads it, on first use.
 * @property {string[]} names What it imports by name. `*` stands for a whole lib.
 */

const TYPES_ONLY =
  /^(import|export) type (\{[^}]*\}|\w+|\* as \w+) from ['"][^'"]*['"]|\btypeof import\([^)]*\)|^ *\/\*\*[^]*?\*\//gm;
const STATEMENT = /^(?=export |import |const |function )/m;
const ON_FIRST_USE = /^export const (\w+)[^]*\bonFirstUse\(/;
/** An import, or any other text that may name a file: a program to spawn, a folder of templates. */
const PATH =
  /['"`](\.\.?(?:\/[\w./-]*)?|<rootDir>[\w./-]+|(?<=(?:from |import |\()['"])@[\w./-]+)['"`]|__dirname((?:,\s*['"][\w./-]+['"])+|\}[\w./-]+)/g;
const NAMES = /\b(?:import|export)\s+(?:\w+,\s*)?\{([^}]*)\}\s*from\b|\brequire\([^)]*\)\.(\w+)/g;
const WHOLE = /(?:\* as \w+ from |\brequire\(|\bimport\()['"]([^'"]+)['"](?!\)\.)/g;
const ENDINGS = ['', '.ts', '.js', '.json', '/index.ts', '/index.js'];

class Imports {
  /** @type {Map<string, Module>} */
  modules = new Map();

  /** @param {string} root All other paths start there. */
  constructor(root) {
    this.root = root;
    const tsconfig = join(root, 'tsconfig.base.json');
    /** @type {Record<string, string[]>} */
    this.aliases = (existsSync(tsconfig) && readJsonFile(tsconfig).compilerOptions?.paths) || {};
  }

  /**
   * @param {string[]} files
   * @returns {string[]} Those, and all that they can load, as globs.
   */
  reachedFrom(files) {
    const reached = new Set(files);
    for (let before = 0; before < reached.size;) {
      before = reached.size;
      const names = new Set([...reached].flatMap((file) => this.moduleAt(file).names));
      for (const file of reached) {
        for (const { path, onlyFor } of this.moduleAt(file).loads)
          if (!onlyFor || names.has(onlyFor) || names.has('*')) reached.add(path);
      }
    }
    return [...reached];
  }

  /**
   * @param {string} file
   * @returns {Module}
   */
  moduleAt(file) {
    const module = this.modules.get(file) ?? this.read(file);
    this.modules.set(file, module);
    return module;
  }

  /**
   * @param {string} file
   * @returns {Module}
   */
  read(file) {
    if (!/\.[cm]?[jt]s$/.test(file) || !this.statOf(file)) return { loads: [], names: [] };
    const code = readFileSync(join(this.root, file), 'utf8').replace(TYPES_ONLY, '');

    const loads = code.split(STATEMENT).flatMap((statement) => {
      const onlyFor = ON_FIRST_USE.exec(statement)?.[1];
      return pathsIn(statement).flatMap((name) =>
        this.resolve(name, file).map((path) => ({ path, onlyFor })),
      );
    });
    const takesWhole = [...code.matchAll(WHOLE)].some(([, name = '']) =>
      this.resolve(name, file).some((path) => path.endsWith('/src/index.ts')),
    );
    const names = [...code.matchAll(NAMES)].flatMap(
      ([, list, name = '']) => (list ?? name).match(/\w+/g) ?? [],
    );
    return { loads, names: takesWhole ? ['*'] : names };
  }

  /**
   * @param {string} name
   * @param {string} from
   * @returns {string[]} Empty for a package.
   */
  resolve(name, from) {
    const target = name.startsWith('.') ? posix.join(posix.dirname(from), name) : this.aliasTarget(name);
    const path = target && posix.normalize(target).replace(/\/$/, '');
    if (!path || /^(\.\.?|node_modules)(\/|$)/.test(path)) return [];

    const spellings = [...ENDINGS.map((ending) => path + ending), path.replace(/\.js$/, '.ts')];
    const file = spellings.find((candidate) => this.statOf(candidate)?.isFile());
    if (file) return [file];
    // The change may be that it was deleted.
    if (!this.statOf(path)) return spellings;
    // A folder such as `apps`, or one around the file itself, says nothing of what is read in it.
    return path.includes('/') && !from.startsWith(`${path}/`) ? [`${path}/**/*`] : [];
  }

  /**
   * @param {string} name
   * @returns {string | undefined}
   */
  aliasTarget(name) {
    if (name.startsWith('<rootDir>')) return name.replace('<rootDir>', '.');
    const prefix = Object.keys(this.aliases).find(
      (alias) => alias.endsWith('*') && name.startsWith(alias.slice(0, -1)),
    );
    return (
      this.aliases[name]?.[0] ??
      (prefix && this.aliases[prefix]?.[0]?.replace('*', name.slice(prefix.length - 1)))
    );
  }

  /**
   * @param {string} path
   * @returns {import('node:fs').Stats | undefined}
   */
  statOf(path) {
    try {
      return statSync(join(this.root, path), { throwIfNoEntry: false });
    } catch {
      // A part of the path is a file.
      return undefined;
    }
  }
}

/**
 * @param {string} code
 * @returns {string[]} What follows `__dirname` is joined into one relative path.
 */
function pathsIn(code) {
  return [...code.matchAll(PATH)].map(
    ([, imported, beside = '']) => imported ?? ['.', ...(beside.match(/[\w./-]+/g) ?? [])].join('/'),
  );
}

module.exports = { Imports };
