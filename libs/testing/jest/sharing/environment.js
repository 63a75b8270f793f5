// Jest gives each test file a new realm (its globals) and a new module registry, so anything cached in a
// module dies with the file. This file keeps the realm for a whole worker, and runtime.js keeps the modules.

const { onRunEnd } = require('../run-end');
const { pathOf } = require('../internals');
const { listenBetweenFiles, watchErrors } = require('./lost-errors');
const { endWithWorker } = require('./worker-end');

/** @type {typeof import('jest-environment-node')} */
const { TestEnvironment } = require(pathOf('jest-environment-node'));

/** @typedef {ConstructorParameters<typeof TestEnvironment>} EnvironmentArguments */

/** The kit, inside the realm, puts what it wants closed in a list under this global. */
const KEPT_OPEN = Symbol.for('strata.keptOpen');

/** @type {Map<string, SharedEnvironment>} */
const environments = new Map();
/** @type {Map<string, SharedEnvironment>} Made ahead, for the next run of watch mode. */
const spares = new Map();

class SharedEnvironment extends TestEnvironment {
  /** @type {(() => Promise<void>)[]} */
  keptOpen = [];
  /** @type {InstanceType<typeof import('./global-changes').GlobalChanges> | undefined} */
  globalChanges;
  isTaken = false;

  /** @param {EnvironmentArguments} args */
  constructor(...args) {
    super(...args);
    this.args = args;
    // Coverage is collected as each file ends. Without the list, apps stop before that, and their stop counts.
    if (!args[0].globalConfig.collectCoverage) Reflect.set(this.global, KEPT_OPEN, this.keptOpen);
  }

  handleTestEvent = watchErrors;

  /**
   * Jest calls this after every file. Undo only what one file may have done to the next.
   *
   * @override
   * @returns {Promise<void>}
   */
  async teardown() {
    this.fakeTimers?.useRealTimers();
    this.fakeTimersModern?.useRealTimers();
    this.globalChanges?.undo();
  }

  /** @returns {SharedEnvironment} A fresh realm like this one, which the next run gets. */
  spare() {
    const spare = new SharedEnvironment(...this.args);
    spares.set(keyOf(this.args[0]), spare);
    return spare;
  }

  /** @returns {void} */
  closeAtRunEnd() {
    onRunEnd(() => super.teardown());
    onRunEnd(async () => {
      // Each as a task of its own, so that one failure does not leave the others open.
      for (const close of this.keptOpen) onRunEnd(close);
    });
  }
}

/**
 * Under `strict`, suites that differ only in their files share a realm. Otherwise each project has its own.
 *
 * @param {EnvironmentArguments[0]} configs
 * @returns {string}
 */
function keyOf({ projectConfig }) {
  if (!projectConfig.globals.strataStrict) return projectConfig.id;
  return JSON.stringify({ ...projectConfig, id: 0, displayName: 0, testMatch: 0, globalSetup: 0 });
}

/**
 * Jest calls this with `new`, which accepts any object that is returned.
 *
 * @param {EnvironmentArguments} args
 * @returns {InstanceType<typeof TestEnvironment>}
 */
function environmentFor(...args) {
  const [{ globalConfig, projectConfig }] = args;
  endWithWorker(projectConfig.cacheDirectory);
  // V8 coverage counts a module only for the file that loads it.
  if (globalConfig.collectCoverage && globalConfig.coverageProvider === 'v8')
    return new TestEnvironment(...args);

  const key = keyOf(args[0]);
  const known = environments.get(key);
  if (known) return known;

  if (environments.size === 0) {
    const stopListening = listenBetweenFiles();
    // Forgetting the realms after each run is also what lets watch mode see edits.
    onRunEnd(async () => {
      environments.clear();
      stopListening();
    });
  }
  const environment = spares.get(key) ?? new SharedEnvironment(...args);
  // A spare was made before this run's Postgres started.
  Object.assign(environment.global.process.env, process.env);
  environment.isTaken = true;
  environment.closeAtRunEnd();
  spares.delete(key);
  environments.set(key, environment);
  return environment;
}

module.exports = Object.assign(environmentFor, { SharedEnvironment });
