import { join } from 'node:path';
import { nestedJest } from './nested-jest';
import { ROOT } from './workspace-config';

jest.setTimeout(180_000);

const jestRun = nestedJest();

const base = (emitDecoratorMetadata: boolean) =>
  JSON.stringify({
    compilerOptions: { target: 'es2022', experimentalDecorators: true, emitDecoratorMetadata },
  });

/** It stands for a Jest with other internals, which is known by its text. */
const OTHER_JEST = `
  const fs = require('node:fs');
  const read = fs.readFileSync;
  fs.readFileSync = (file, as) => as === 'latin1' ? read(file, as).replaceAll('jestGlobals', 'other') : read(file, as);`;

const config = (before = '') => `${before}
  module.exports = require(${JSON.stringify(join(ROOT, 'libs/testing/jest/config'))}).strataConfig();`;

beforeAll(() => {
  jestRun.write('tsconfig.json', '{ /* with a comment */ "extends": ["./base"] }');
  jestRun.write('price.ts', 'export function price() { return 1; }');
  jestRun.write(
    'a.unit.test.ts',
    `import * as prices from './price';
    let types = 'none';
    Reflect.metadata = (key, value) => () => { if (key === 'design:paramtypes') types = value[0].name; };
    @((_class) => {}) class Shop { constructor(_opened: String) {} }
    it('has the types ' + types, () => {
      jest.spyOn(prices, 'price').mockReturnValue(2);
      expect(prices.price()).toBe(2);
    });`,
  );
});

it('follows an edit in a tsconfig that is extended, and falls back on a Jest that it does not know', async () => {
  jestRun.write('jest.config.js', config());
  jestRun.write('base.json', base(false));
  const first = await jestRun.run([]);
  jestRun.write('jest.config.js', config(OTHER_JEST));
  jestRun.write('base.json', base(true));

  const second = await jestRun.run([]);

  expect([first.failureOf('has the types none'), second.failureOf('has the types String')]).toEqual(['', '']);
  expect(first.output).not.toContain('modules of its own');
  expect(second.output.match(/modules of its own/g)).toHaveLength(1);
});
