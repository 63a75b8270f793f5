import { missingFiles, reachableTypes, undeclaredImports, withoutAliases } from './imports';

describe('withoutAliases', () => {
  const paths = { '@strata/shop': ['./libs/shop/src/index.ts'], '@strata/shop/*': ['./libs/shop/src/*'] };

  it.each([
    ['apps/book/src/app.js', 'require("@strata/shop")', 'require("../../../libs/shop/src/index")'],
    ['libs/shop/src/wire.d.ts', "import('@strata/shop')", 'import("./index")'],
    ['libs/a.js', 'require("@strata/shop/web/cart")', 'require("./shop/src/web/cart")'],
    ['apps/book/src/app.js', 'require("@strata/shopping")', 'require("@strata/shopping")'],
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

describe('missingFiles', () => {
  it('names each file that is loaded and not shipped', () => {
    const files = new Map([
      ['a/main.js', "require('../b'); require('./gone'); require.resolve('./lost'); require('pg');"],
      ['b/index.js', "join(__dirname, 'child.js'); join(__dirname, 'index.js');"],
    ]);

    expect(missingFiles(files)).toEqual([
      'a/main.js loads ./gone',
      'a/main.js loads ./lost',
      'b/index.js loads ./child.js',
    ]);
  });
});
