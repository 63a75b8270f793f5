// The runtime that lives as long as the shared realm, and runs each module once.

const { rememberFreshCircus } = require('./circus');
const { pathOf } = require('../internals');
const { GlobalChanges } = require('./global-changes');
const { refuseModuleMocking } = require('./module-mocking');

/** @type {typeof import('jest-runtime').default} */
const Runtime = require(pathOf('jest-runtime')).default;

/** @typedef {ConstructorParameters<typeof Runtime>} RuntimeArguments */
/** @typedef {InstanceType<typeof import('./environment').SharedEnvironment>} SharedEnvironment */

/** Slow to load, and the same whenever they load. */
const FRAMEWORKS = /^(typeorm|pg|express|inversify|reflect-metadata|zod|jose|pino|supertest|ajv|yaml)(\/|$)/;

class SharedRuntime extends Runtime {
  /** @type {Map<string, string>} Each framework that was imported, and from where. */
  frameworks = new Map();
  /** @type {(() => void) | undefined} */
  resetCircus;

  /** @param {RuntimeArguments} args */
  constructor(...args) {
    super(...args);
    this.args = args;
    this.environment = /** @type {SharedEnvironment} */ (args[1]);
    refuseModuleMocking(this);

    const executor = Reflect.get(this, 'executor');
    const exec = executor.exec.bind(executor);
    let depth = 0;
    executor.exec = (/** @type {unknown[]} */ ...module) => {
      const globalChanges = depth++ === 0 && this.environment.globalChanges;
      try {
        return globalChanges ? globalChanges.keepingChangesOf(() => exec(...module)) : exec(...module);
      } finally {
        depth--;
      }
    };
  }

  /** @override @type {InstanceType<typeof Runtime>['requireModuleOrMock']} */
  requireModuleOrMock(from, name) {
    if (FRAMEWORKS.test(name) && !this.frameworks.has(name)) this.frameworks.set(name, from);
    return super.requireModuleOrMock(from, name);
  }

  /**
   * Jest's own test framework is shared too, so it has to forget the last file's tests.
   *
   * @returns {void}
   */
  forgetTests() {
    this.resetCircus ??= rememberFreshCircus(this.environment.global);
    this.resetCircus();
  }

  /**
   * Without `strict`, a file may count on what an earlier one set.
   *
   * @returns {void}
   */
  watchGlobals() {
    if (!this.args[0].globals.strataStrict) return;
    /** @type {typeof import('jest-snapshot')} */
    const { getSerializers } = this.requireInternalModule(pathOf('jest-circus'), 'jest-snapshot');
    this.environment.globalChanges ??= new GlobalChanges(this.environment.global, getSerializers);
    this.environment.globalChanges.fileStarts();
  }
}

module.exports = { Runtime, SharedRuntime };
