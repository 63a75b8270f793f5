// The folders sharing and no-suite rely on Jest's internals. Here those are found, and checked.

const { readFileSync } = require('node:fs');
const { createRequire } = require('node:module');

/** Each file of Jest that they reach into, with the names that it expects there. */
const EXPECTED = {
  'jest-runtime': [
    'this.jestGlobals',
    'jestObjectFor',
    'this.executor.exec',
    'this._resolution',
    'this.resolver',
    'requireModuleOrMock',
    'requireInternalModule',
    'setGlobalsForRuntime',
    'getSourceMaps',
    'getAllCoverageInfoCopy',
  ],
  'jest-circus/../jestAdapterInit.js': [
    'JEST_STATE_SYMBOL',
    'EVENT_HANDLERS',
    'TEST_TIMEOUT_SYMBOL',
    'unhandledRejectionErrorByPromise',
  ],
  'jest-haste-map': ['setupCachePath', 'hasteMapModulePath'],
  'jest-runner': ['options.serial'],
  '@jest/transform': ['this.shouldTransform'],
  expect: ['jest-matchers-object', 'customEqualityTesters'],
};

/** The way to each module from `jest`, so that it is the running Jest's own copy, under pnpm too. */
const VIA = /** @type {Record<string, string>} */ ({
  '@jest/core': 'jest',
  'jest-circus': 'jest-config',
  'jest-environment-node': 'jest-runner',
  '@jest/expect': 'jest-circus',
  expect: '@jest/expect',
});

/**
 * @param {string} name
 * @returns {string}
 */
function pathOf(name) {
  if (name === 'jest') return require.resolve('jest');
  return createRequire(pathOf(VIA[name] ?? '@jest/core')).resolve(name);
}

/** @returns {boolean} */
function internalsFit() {
  try {
    return Object.entries(EXPECTED).every(([file, names]) => {
      const [name = '', sibling] = file.split('/../');
      const text = readFileSync(
        sibling ? pathOf(name).replace(/index\.js$/, sibling) : pathOf(name),
        'latin1',
      );
      return names.every((expected) => new RegExp(`\\b${expected}\\b`).test(text));
    });
  } catch {
    return false;
  }
}

module.exports = { internalsFit, pathOf };
