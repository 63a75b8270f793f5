// While watch mode waits for the next edit, the frameworks that the last run used are loaded into a fresh realm.
// No state passes from one run to the next, and none of the user's code is loaded early.

const { setImmediate: nextTurn } = require('node:timers/promises');
const { onRunEnd } = require('../run-end');
const { pathOf } = require('../internals');
const { SharedRuntime } = require('./shared-runtime');
const { isWorker } = require('./worker-end');

/** @typedef {InstanceType<typeof SharedRuntime>} Shared */

/** @type {WeakMap<object, Shared>} */
const spares = new WeakMap();

/**
 * @param {Shared} used
 * @returns {void}
 */
function loadAheadAfterRun(used) {
  const [config, , , , , , , { watch, watchAll, collectCoverage }] = used.args;
  // The user's set-up files may set what a framework reads as it loads.
  const hasSetUp = config.setupFiles.length > 0 || config.setupFilesAfterEnv.length > 1;
  if (!(watch || watchAll) || isWorker || collectCoverage || hasSetUp) return;

  // If something cannot be loaded, the next run tries that again, and reports it.
  onRunEnd(async () => void setTimeout(() => loadAhead(used).catch(() => undefined), 100).unref());
}

/**
 * @param {Shared} used
 * @returns {Promise<void>}
 */
async function loadAhead(used) {
  const [config, , resolver, transformer, , coverage, file, globalConfig] = used.args;
  const environment = used.environment.spare();
  const spare = new SharedRuntime(
    config,
    environment,
    resolver,
    transformer,
    new Map(),
    coverage,
    file,
    globalConfig,
  );
  spares.set(environment, spare);

  const steps = [
    () => spare.requireInternalModule(pathOf('jest-circus').replace(/index\.js$/, 'jestAdapterInit.js')),
    ...[...used.frameworks].map(
      ([name, from]) =>
        () =>
          spare.requireModuleOrMock(from, name),
    ),
    // The edited file will have to be compiled.
    () => require('ts-jest'),
  ];
  for (const step of steps) {
    if (environment.isTaken) return;
    step();
    await nextTurn();
  }
}

/**
 * @param {object} environment
 * @param {import('./shared-runtime').RuntimeArguments[2]} resolver This run's, which knows the files as they are.
 * @returns {Shared | undefined}
 */
function spareRuntimeOf(environment, resolver) {
  const spare = spares.get(environment);
  if (spare) Reflect.get(spare, '_resolution').resolver = resolver;
  return spare;
}

module.exports = { loadAheadAfterRun, spareRuntimeOf };
