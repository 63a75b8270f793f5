// The kit's adapter for Jest. Jest runs this file anew for every test file, while what it imports may be shared.

/** Not a package to install: Jest answers to this name itself, with `injectGlobals` off too. */
const JEST_GLOBALS = '@jest/globals';

const { jest: ofThisFile, expect, beforeAll, beforeEach, afterEach, afterAll } = require(JEST_GLOBALS);
// A config with `automock` must not reach the kit's own modules.
ofThisFile.deepUnmock('../src/core/lifecycle');
require('../src/core/lifecycle').registerHooks({
  ...{ beforeAll, beforeEach, afterEach, afterAll },
  workerId: process.env.JEST_WORKER_ID,
  testFile: () => expect.getState().testPath,
});
