import { nestedJest } from './nested-jest';
import { IN_ORDER, workspaceConfig } from './workspace-config';

const FILES = {
  'shared.ts': `
    import { EventEmitter } from 'node:events';
    import { AsyncResource } from 'node:async_hooks';
    process.env.SET_BY_MODULE = 'yes';
    expect.extend({ toBeFromModule: () => ({ pass: true, message: () => '' }) });
    export const seen: string[] = [];
    const server = new EventEmitter();
    /** As a cached server does, it runs the work in the async context of whoever started it. */
    export const start = () => server.on('work', AsyncResource.bind((work: () => void) => setImmediate(work)));
    export const ask = async (work: () => void) => {
      server.emit('work', work);
      await new Promise((done) => setImmediate(() => setImmediate(done)));
    };`,
  'a.unit.test.ts': `
    process.env.SET_BEFORE_IMPORT = 'yes';
    expect.addEqualityTesters([() => true]);
    const { seen, start } = require('./shared');
    it('leaves much behind', () => {
      seen.push('unit');
      start();
      process.env.SET_BY_TEST = 'yes';
      delete process.env.TEST_ISOLATION;
      process.argv.push('--left-over');
      Object.assign(globalThis, { leftOver: true, fetch: 'replaced' });
      Date.now = () => 0;
      expect.extend({ toBeFromTest: () => ({ pass: true, message: () => '' }) });
      expect.addSnapshotSerializer({ test: () => true, print: () => 'left over' });
      jest.useFakeTimers();
      jest.setTimeout(1);
    });`,
  'b.web.test.ts': `
    import * as shared from './shared';
    const { seen, ask } = shared;
    it('finds nothing that a test left', () => {
      const { SET_BY_TEST, SET_BEFORE_IMPORT, TEST_ISOLATION } = process.env;
      expect([SET_BY_TEST, SET_BEFORE_IMPORT, TEST_ISOLATION].join()).toBe(',,worker');
      expect([typeof leftOver, typeof fetch, typeof expect.toBeFromTest].join()).toBe('undefined,function,undefined');
      expect(process.argv).not.toContain('--left-over');
      expect(Date.now()).toBeGreaterThan(0);
      expect({ a: 1 }).not.toEqual({ a: 2 });
      expect(expect(1).toBeFromTest).toBeUndefined();
      expect(1).toMatchInlineSnapshot('1');
    });
    it('has its own timeout and real timers', () => new Promise((done) => setTimeout(done, 20)));
    it('finds what a module set', () => {
      expect(process.env.SET_BY_MODULE).toBe('yes');
      expect(1).toBeFromModule();
    });
    it('shares modules with another suite', () => expect(seen).toEqual(['unit']));
    it('gets the same module from requireActual', () => expect(jest.requireActual('./shared').seen).toBe(seen));
    it('causes a rejection', () => ask(() => void Promise.reject(new Error('Nobody handles this'))));
    it('causes an exception', () => ask(() => { throw new Error('Nobody catches this'); }));
    it('handles a rejection late', async () => {
      let rejected;
      await ask(() => { rejected = Promise.reject(new Error('Handled')); });
      await rejected.catch(() => {});
      await ask(() => {});
    });`,
  'c.unit.test.ts': `
    import { folder } from 'only-esm';
    import { two } from 'only-import';
    it('loads ES modules', () => expect([folder.endsWith('only-esm'), two]).toEqual([true, 2]));`,
  'd.unit.test.ts': `
    jest.useFakeTimers();
    const { currentScope } = require(${JSON.stringify(require.resolve('@strata/kit/core/lifecycle'))});
    it('is cleaned up under fake timers', () => {
      currentScope('test').onEnd(() => new Promise((done) => process.nextTick(setTimeout, done, 1)));
    }, 5000);
    it('still has its fake timers', () => expect(setTimeout).toHaveProperty('clock'));
    it.concurrent.each([1, 2])('runs side by side without the kit, %i', async () => {});
    it.concurrent.each([1, 2])('runs side by side with it, %i', async () => void currentScope('when()'));`,
  'e.unit.test.ts': `
    /** @jest-environment node */
    import { seen } from './shared';
    import { two } from 'only-import';
    jest.mock('./shared', () => ({ seen: 'mocked' }));
    it('hoists jest.mock in a file that opts out', () => expect([seen, two]).toEqual(['mocked', 2]));`,
  'f.spec.ts': "it('never runs', () => {});",
  'g.broker.test.ts': '',
  'fixtures/h.test.ts': '',
  'node_modules/only-esm/package.json': '{ "type": "module", "exports": "./index.js" }',
  'node_modules/only-esm/index.js': `
    import { dirname } from 'node:path';
    import { fileURLToPath } from 'node:url';
    const __dirname = dirname(fileURLToPath(import.meta.url));
    export const folder = __dirname;`,
  'node_modules/only-import/package.json': '{ "exports": { "import": "./index.mjs" } }',
  'node_modules/only-import/index.mjs': 'export const two = 2;',
  'jest.config.js': workspaceConfig({ strict: true }, IN_ORDER),
};

describe('the files of a worker, under strict', () => {
  const jestRun = nestedJest();
  let result: Awaited<ReturnType<typeof jestRun.run>>;

  beforeAll(async () => {
    for (const [name, text] of Object.entries(FILES)) jestRun.write(name, text);
    result = await jestRun.run(['--runInBand']);
  }, 180_000);

  it.each([
    'finds nothing that a test left',
    'has its own timeout and real timers',
    'finds what a module set',
    'shares modules with another suite',
    'gets the same module from requireActual',
    'handles a rejection late',
    'loads ES modules',
    'is cleaned up under fake timers',
    'still has its fake timers',
    'runs side by side without the kit, 1',
    'hoists jest.mock in a file that opts out',
  ])('pass a test that %s', (title) => {
    expect(result.failureOf(title)).toBe('');
  });

  it.each([
    ['causes a rejection', 'Nobody handles this'],
    ['causes an exception', 'Nobody catches this'],
    ['runs side by side with it, 2', 'remove `.concurrent`'],
  ])('fail a test that %s', (title, message) => {
    expect(result.failureOf(title)).toContain(message);
  });

  it('point a failure at its line of TypeScript', () => {
    const line = FILES['b.web.test.ts'].split('\n').findIndex((text) => text.includes('Nobody catches')) + 1;

    expect(result.failureOf('causes an exception')).toContain(`b.web.test.ts:${line}:`);
  });

  it('fail a file of no suite, but no broker test or fixture', () => {
    expect(result.output.match(/\S+(?= belongs to no suite)/g)).toEqual([
      expect.stringMatching(/f\.spec\.ts$/),
    ]);
    expect(result.output).toContain('Test Suites: 3 failed, 3 passed, 6 total');
  });
});
