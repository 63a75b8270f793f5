// Jest runs this file anew for every test file, while what it imports may be shared and run only once.

/** Not a package to install: Jest answers to this name itself, with `injectGlobals` off too. */
const JEST_GLOBALS = '@jest/globals';
const hooks = require(JEST_GLOBALS);

// A config with `automock` must not reach the kit's own modules.
hooks.jest.deepUnmock('../src/core/lifecycle');
require('../src/core/lifecycle').registerHooks(hooks);
