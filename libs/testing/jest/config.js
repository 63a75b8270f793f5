// This folder is JavaScript because Jest loads it before it can compile TypeScript.

const { availableParallelism } = require('node:os');
const { aliasesOf } = require('./aliases');
const { internalsFit } = require('./internals');
const { SUITES, SUITES_WITH_DATABASE } = require('./suites');
const { withStrata } = require('../../kit/jest/with-strata');

/** @typedef {import('jest').Config} Config A Jest config, as `strataConfig` gives it. */

/** The kit's own dependencies that ship as ES modules only. sharing/runtime.js finds all others. */
const ES_MODULES = '(inversify|@inversifyjs|jose)';

/** @type {boolean | undefined} */
let fits;

/**
 * One Jest project for each suite, so that a file's name picks its set-up.
 *
 * @param {Config & { strict?: boolean }} [options] Jest options that every suite gets, and the kit's `strict`.
 * @param {string[]} [suites] Which suites to run; each takes the files named `*.<suite>.test.ts`.
 * @returns {Config}
 */
function strataConfig({ strict = false, ...options } = {}, suites = SUITES) {
  const { haste, ...isolated } = isolation();
  const globalTeardown = require.resolve('./global-teardown');
  return {
    // Files take turns with Postgres and with each other, so a busy machine needs more than Jest's 5 s.
    testTimeout: 30_000,
    ...(fits && {
      // A worker closes its apps after its last file, for which Jest's 500 ms can be too short.
      workerGracefulExitTimeout: 10_000,
      // Jest leaves one core to its main process, which only waits.
      ...(availableParallelism() === 2 && { maxWorkers: 2 }),
      testSequencer: require.resolve('./no-suite/sequencer'),
    }),
    globalTeardown,
    projects: suites.map((suite) => ({
      displayName: suite,
      testMatch: [`**/*.${suite}.test.ts`],
      transform: {
        '/node_modules/.+\\.m?js$': require.resolve('./transform/es-modules'),
        '\\.ts$': require.resolve('./transform/typescript'),
      },
      transformIgnorePatterns: [`/node_modules/(?!(.*/node_modules/)?${ES_MODULES}/)`],
      resolver: require.resolve('./transform/resolver'),
      ...(SUITES_WITH_DATABASE.includes(suite) && {
        globalSetup: require.resolve('./global-setup'),
      }),
      // Here too, so that it still runs beside a `globalTeardown` of the user's.
      globalTeardown,
      ...isolated,
      ...options,
      haste: { ...haste, ...options.haste },
      globals: { ...options.globals, strataStrict: strict },
      setupFilesAfterEnv: [
        require.resolve('../../kit/jest/each-file'),
        ...(options.setupFilesAfterEnv ?? []),
      ],
    })),
  };
}

/** @returns {Config} */
function isolation() {
  const choice = process.env.TEST_ISOLATION || 'worker';
  if (choice !== 'file' && choice !== 'worker') {
    throw new Error(`TEST_ISOLATION is "${choice}". Use "worker" or "file".`);
  }

  if (fits === undefined && !(fits = internalsFit())) {
    process.stderr.write(
      "The kit does not know this Jest's internals, so each test file gets modules of its own.\n",
    );
  }
  if (!fits) return { testEnvironment: 'node' };

  const runtime = require.resolve('./sharing/runtime');
  if (choice === 'file') return { testEnvironment: 'node', runtime };
  return {
    testEnvironment: require.resolve('./sharing/environment'),
    runtime,
    runner: require.resolve('./sharing/runner'),
    haste: { hasteMapModulePath: require.resolve('./sharing/file-map') },
  };
}

module.exports = { aliasesOf, strataConfig, withStrata };
