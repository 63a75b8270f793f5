// Jest makes one runtime for each test file. Ours still loads that file itself, but passes every import on
// to a second, ordinary runtime that lives as long as the shared realm. So each module runs once.

const { default: Runtime } = require('jest-runtime');
const { rememberFreshCircus } = require('./circus');
const { SharedEnvironment } = require('./environment');

/** @typedef {ConstructorParameters<typeof Runtime>} RuntimeArguments */

const MODULE_MOCKING = ['mock', 'doMock', 'setMock', 'resetModules', 'isolateModules', 'isolateModulesAsync'];

/** @type {WeakMap<object, Runtime>} */
const sharedRuntimes = new WeakMap();
/** @type {WeakMap<Runtime, () => void>} */
const circusResets = new WeakMap();

class FileRuntime extends Runtime {
  /**
   * @param {Runtime} shared
   * @param {RuntimeArguments} args
   */
  constructor(shared, args) {
    super(...args);
    this.shared = shared;
    this.realm = args[1].global;
    refuseModuleMocking(this);
  }

  /** @override @type {Runtime['requireModuleOrMock']} */
  requireModuleOrMock(from, name) {
    return name === '@jest/globals'
      ? super.requireModuleOrMock(from, name)
      : this.shared.requireModuleOrMock(from, name);
  }

  /**
   * Jest's own test framework is shared too, so it has to forget the last file's tests.
   *
   * @override @type {Runtime['requireInternalModule']}
   */
  requireInternalModule(from, name) {
    const loaded = this.shared.requireInternalModule(from, name);
    if (from.endsWith('jestAdapterInit.js')) {
      const resetCircus = circusResets.get(this.shared) ?? rememberFreshCircus(this.realm);
      circusResets.set(this.shared, resetCircus);
      resetCircus();
    }
    return /** @type {never} */ (loaded);
  }

  /**
   * A stack trace runs through both runtimes, and through modules that are not loaded yet.
   *
   * @override @type {Runtime['getSourceMaps']}
   */
  getSourceMaps() {
    const own = super.getSourceMaps();
    const shared = this.shared.getSourceMaps();
    /** @type {ReturnType<Runtime['getSourceMaps']>} */
    const both = new Map();
    both.get = (file) => own.get(file) ?? shared.get(file);
    both.has = (file) => own.has(file) || shared.has(file);
    return both;
  }

  /**
   * Jest adds up the files' counters, so each file must hand in only its own hits.
   *
   * @override @type {Runtime['getAllCoverageInfoCopy']}
   */
  getAllCoverageInfoCopy() {
    const copy = super.getAllCoverageInfoCopy();
    for (const { s, f, b } of Object.values(this.realm.__coverage__ ?? {})) {
      for (const key in s) s[key] = 0;
      for (const key in f) f[key] = 0;
      for (const key in b) b[key]?.fill(0);
    }
    return copy;
  }
}

/**
 * Modules that are already loaded would not see the mock, so say that, and not nothing.
 *
 * @param {Runtime} runtime
 * @returns {Runtime}
 */
function refuseModuleMocking(runtime) {
  const globals = Reflect.get(runtime, 'jestGlobals');
  const jestObjectFor = globals.jestObjectFor.bind(globals);
  /** @type {(method: string) => (name: unknown) => never} */
  const refuse = (method) => (name) => {
    throw new Error(
      `jest.${method}(${typeof name === 'string' ? `'${name}'` : ''}) cannot work here.\n` +
        'Likely cause: the test files of a worker share their modules, which may be loaded already.\n' +
        'Remedy: replace the port with app.mock(Port), or give this file modules of its own by starting ' +
        'it with the comment /** @jest-environment node */.',
    );
  };
  const refusals = Object.fromEntries(MODULE_MOCKING.map((method) => [method, refuse(method)]));
  globals.jestObjectFor = (/** @type {string} */ file) => Object.assign(jestObjectFor(file), refusals);
  return runtime;
}

/**
 * Jest calls this with `new`, which accepts any object that is returned.
 *
 * @param {RuntimeArguments} args
 * @returns {Runtime}
 */
function runtimeFor(...args) {
  const environment = args[1];
  if (!(environment instanceof SharedEnvironment)) return new Runtime(...args);

  const shared = sharedRuntimes.get(environment) ?? refuseModuleMocking(new Runtime(...args));
  sharedRuntimes.set(environment, shared);
  return new FileRuntime(shared, args);
}

module.exports = runtimeFor;
