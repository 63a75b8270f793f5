import { reachableTypes, undeclaredImports, withoutAliases } from './imports';

describe('withoutAliases', () => {
  const paths = { '@strata/app': ['./libs/app/src/index.ts'] };

  it.each([
    ['apps/book/src/app.js', 'require("@strata/app")', 'require("../../../libs/app/src/index")'],
    ['libs/app/src/wire.d.ts', "import('@strata/app')", 'import("./index")'],
    ['apps/book/src/app.js', 'require("@strata/apple")', 'require("@strata/apple")'],
  ])('in %s turns %s into %s', (file, text, rewritten) => {
    expect(withoutAliases(file, text, paths)).toBe(rewritten);
  });
});

describe('reachableTypes', () => {
  it('follows imports through a cycle, and leaves out what nothing imports', () => {
    const files = new Map([
      ['a/index.d.ts', "export * from '../b'; import 'zod';"],
      ['b/index.d.ts', "export type B = import('../a/index').A;"],
      ['b/private.d.ts', ''],
    ]);

    expect([...reachableTypes(files, ['a/index'])]).toEqual(['a/index.d.ts', 'b/index.d.ts']);
  });
});

describe('undeclaredImports', () => {
  it('names each package that an install would not bring', () => {
    const files = new Map([
      ['a.js', "require('ajv/dist/2020'); require('ajv-formats'); require('node:fs'); require('./b');"],
      ['b.js', "require.resolve('ts-jest');"],
    ]);

    expect(undeclaredImports(files, ['ajv'])).toEqual(['a.js imports ajv-formats', 'b.js imports ts-jest']);
  });
});
