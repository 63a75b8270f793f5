import { execFileSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import ts from 'typescript';
import { compileWithTypes, refuseLooseEnds, writeAll } from './compile';
import { manifest, ROOT } from './manifest';

const ENTRIES = {
  '.': 'libs/kit/src/index',
  './jest': 'libs/kit/jest/with-strata',
  './vitest': 'libs/kit/vitest/with-strata',
};
const LOADED_BY_PATH = ['libs/kit/jest', 'libs/kit/run', 'libs/kit/vitest', 'libs/local-postgres/src'];

/** They travel inside the tarball, where they can move no version of the user's. Only `pg` is shared. */
const BUNDLED = [
  ...[
    '@jest/expect-utils',
    'pretty-format',
    'lossless-json',
    'supertest',
    'testcontainers',
    '@testcontainers/postgresql',
  ],
  ...['@types/supertest', '@types/pg'],
];

/** Packages inside a package are listed by themselves. The rest is for debuggers, readers and another runtime. */
const NOT_NEEDED = /^node_modules$|\.(map|bare)$|^(readme|changelog|history)\.md$/i;

/** Writes the folder of `strata-kit`, ready for `npm pack`. */
export function buildKit(folder: string): void {
  const byPath = ts.sys.readDirectory(ROOT, ['.js', '.mjs'], [], LOADED_BY_PATH);
  const files = compileWithTypes(Object.values(ENTRIES), byPath);
  refuseLooseEnds(files, [...BUNDLED, 'pg', 'jest', 'vitest'], 'tools/package/src/kit-package.ts');

  rmSync(folder, { recursive: true, force: true });
  writeAll(folder, new Map([...files, ['package.json', JSON.stringify(kitManifest(), null, 2)]]));
  cpSync(join(ROOT, 'LICENSE'), join(folder, 'LICENSE'));
  cpSync(join(ROOT, 'docs/package.md'), join(folder, 'README.md'));
  for (const location of installedWith(BUNDLED)) {
    const source = join(ROOT, location);
    cpSync(source, join(folder, location), {
      recursive: true,
      filter: (path) => path === source || !NOT_NEEDED.test(basename(path)),
    });
  }
}

function kitManifest(): object {
  const { version, license, engines, dependencies, optionalDependencies } = manifest;
  const subpaths = Object.entries(ENTRIES);
  return {
    name: 'strata-kit',
    description: 'Doubles, stubs, a test database and sweeps for any Node service on pg',
    ...{ version, license, engines, optionalDependencies },
    main: `./${ENTRIES['.']}.js`,
    exports: {
      ...Object.fromEntries(subpaths.map(([name, file]) => [name, `./${file}.js`])),
      './package.json': './package.json',
    },
    typesVersions: {
      '*': Object.fromEntries(subpaths.slice(1).map(([name, file]) => [name.slice(2), [`./${file}.d.ts`]])),
    },
    dependencies: Object.fromEntries(BUNDLED.map((name) => [name, dependencies[name]])),
    bundleDependencies: BUNDLED,
    peerDependencies: { pg: dependencies.pg, vitest: '*' },
    peerDependenciesMeta: { vitest: { optional: true } },
  };
}

/** The folders of these packages, and of all that they need. */
function installedWith(names: readonly string[]): string[] {
  const selector = names.map((name) => `:root > [name="${name}"], :root > [name="${name}"] *`).join(', ');
  const found = execFileSync('npm', ['query', selector], {
    cwd: ROOT,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  return (JSON.parse(found) as { location: string }[]).map(({ location }) => location);
}
