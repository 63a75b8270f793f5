// Jest gives each test file a new realm (its globals) and a new module registry, so anything cached in a
// module dies with the file. This folder keeps both alive for a whole worker, and is the only code that
// relies on Jest's internals. This file keeps the realm; runtime.js keeps the modules.

const { TestEnvironment } = require('jest-environment-node');
const { onRunEnd, endRun } = require('../run-end');

/** The kit, inside the realm, puts what it wants closed in a list under this global. */
const KEPT_OPEN = Symbol.for('strata.keptOpen');
/** What jest-worker sends a worker that has no more files to run. */
const END_MESSAGE = 2;

/** @type {Map<string, SharedEnvironment>} One for each Jest project, so that projects share nothing. */
const environments = new Map();

class SharedEnvironment extends TestEnvironment {
  /** @param {ConstructorParameters<typeof TestEnvironment>} args */
  constructor(...args) {
    super(...args);
    /** @type {(() => Promise<void>)[]} */
    this.keptOpen = [];
    // Coverage is collected as each file ends. Without the list, apps stop before that, and their stop counts.
    if (!args[0].globalConfig.collectCoverage) Reflect.set(this.global, KEPT_OPEN, this.keptOpen);
  }

  /**
   * Jest calls this after every file. Undo only what one file may have done to the next.
   *
   * @override
   * @returns {Promise<void>}
   */
  async teardown() {
    this.fakeTimers?.useRealTimers();
    this.fakeTimersModern?.useRealTimers();
  }

  /** @returns {Promise<void>} */
  async close() {
    for (const close of this.keptOpen.reverse()) await close();
    await super.teardown();
  }
}

/**
 * Jest calls this with `new`, which accepts any object that is returned.
 *
 * @param {ConstructorParameters<typeof TestEnvironment>} args
 * @returns {InstanceType<typeof TestEnvironment>}
 */
function environmentFor(...args) {
  const [{ globalConfig, projectConfig }] = args;
  // V8 coverage counts a module only for the file that loads it.
  if (globalConfig.collectCoverage && globalConfig.coverageProvider === 'v8')
    return new TestEnvironment(...args);

  const known = environments.get(projectConfig.id);
  if (known) return known;

  const environment = new SharedEnvironment(...args);
  if (environments.size === 0 && process.send) process.on('message', endWithWorker);
  environments.set(projectConfig.id, environment);
  // Forgetting the realm after each run is also what lets watch mode see edits.
  onRunEnd(() => {
    environments.delete(projectConfig.id);
    process.off('message', endWithWorker);
    return environment.close();
  });
  return environment;
}

/**
 * The global teardown runs only in the main process, so a worker listens for its own end.
 *
 * @param {unknown} message
 * @returns {void}
 */
function endWithWorker(message) {
  if (Array.isArray(message) && message[0] === END_MESSAGE) void endRun();
}

module.exports = Object.assign(environmentFor, { SharedEnvironment });
