import { join } from 'node:path';
import { withStrata } from '../config';
import { nestedJest } from './nested-jest';
import { ROOT } from './workspace-config';

jest.setTimeout(180_000);

const SERVICE = {
  'jest.config.js': `
    const { rootDir, moduleNameMapper, transform } = require(${JSON.stringify(join(ROOT, 'jest.config.js'))}).projects[0];
    const own = { rootDir, moduleNameMapper, transform, roots: [__dirname], preset: __dirname + '/jest-preset.js' };
    module.exports = require(${JSON.stringify(require.resolve('../config'))}).withStrata(async () => ({
      projects: [
        { ...own, resetModules: true, testMatch: ['**/*.spec.js'] },
        { ...own, automock: true, injectGlobals: false, testMatch: ['**/*.auto.js'] },
      ],
    }));`,
  'jest-preset.js': `module.exports = {
    globalSetup: __dirname + '/up.js', globalTeardown: __dirname + '/down.js', globals: { fromPreset: 1 },
    setupFilesAfterEnv: [__dirname + '/each.js'],
  };`,
  'up.js': "module.exports = () => { process.env.OWN_SET_UP = 'ran'; };",
  'down.js': "module.exports = () => console.error('Own tear-down ran');",
  'each.js': 'globalThis.ownEach = 1;',
  'price.js': 'exports.price = () => 1;',
  'plain.spec.js': `
    jest.mock('./price', () => ({ price: () => 2 }));
    it('keeps its set-up', () => expect([process.env.OWN_SET_UP, fromPreset, ownEach]).toEqual(['ran', 1, 1]));
    it('mocks a module', () => expect(require('./price').price()).toBe(2));
    it.concurrent.each([1, 2])('runs side by side, %i', async () => {});
    it('leaves a stub unused', () => {
      const { mock, when } = require('@strata/kit');
      const prices = mock();
      when(() => prices.of('tea')).thenReturn(1);
    });`,
  'plain.auto.js': `
    const { it, expect } = require('@jest/globals');
    it('is mocked automatically', () => expect(require('./price').price()).toBeUndefined());`,
  'database.spec.js': `
    const { runServer } = require('@strata/kit/postgres/run-server');
    it('gets Postgres', async () => {
      expect(await runServer('shop')).toEqual({ url: process.env.TEST_DATABASE_URL, prefix: expect.any(String) });
    });`,
};

describe('withStrata', () => {
  const jestRun = nestedJest();
  beforeAll(() => Object.entries(SERVICE).forEach(([name, text]) => jestRun.write(name, text)));

  it("keeps a service's own config, verifies stubs, and starts no Postgres unasked", async () => {
    const { output, failureOf } = await jestRun.run(['plain', '--runInBand']);

    expect(output).toContain('1 failed, 5 passed, 6 total');
    expect(failureOf('leaves a stub unused')).toContain('tea');
    expect(output).toContain('Own tear-down ran');
    expect(output).not.toContain('Test database');
  });

  it('starts Postgres for a file that needs it', async () => {
    const { status, output } = await jestRun.run(['database.spec']);

    expect([status, output]).toEqual([0, expect.stringContaining('Test database: Postgres')]);
  });

  it('refuses what is no config', () => {
    expect(() => withStrata('jest.config.js' as never)).toThrow('takes a Jest config');
  });
});
