// The kit's adapter for Vitest, which runs this file before every test file.
// @ts-nocheck -- this workspace has no Vitest, and compiles to CommonJS
import { createRequire } from 'node:module';
import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest';

Object.assign(globalThis, { strataStrict: true, strataOnDemand: true });

// Node itself loads it, as it does for the tests, so that both get one copy.
createRequire(import.meta.url)('../src/core/lifecycle').registerHooks({
  ...{ beforeAll, beforeEach, afterEach, afterAll },
  workerId: process.env.VITEST_POOL_ID,
  testFile: () => expect.getState().testPath,
});
