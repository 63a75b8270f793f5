// Jest makes one runtime for each test file. Ours still loads that file itself, but passes every import on
// to the shared runtime.

const { isEsModulePackage } = require('../transform/es-modules');
const { SharedEnvironment } = require('./environment');
const { refuseModuleMocking } = require('./module-mocking');
const { Runtime, SharedRuntime } = require('./shared-runtime');
const { loadAheadAfterRun, spareRuntimeOf } = require('./load-ahead');

/** @typedef {import('./shared-runtime').RuntimeArguments} RuntimeArguments */
/** @typedef {InstanceType<typeof Runtime>} Stock */
/** @typedef {InstanceType<typeof SharedRuntime>} Shared */

/** @type {WeakMap<object, Shared>} */
const sharedRuntimes = new WeakMap();

class FileRuntime extends Runtime {
  /**
   * @param {Shared} shared
   * @param {RuntimeArguments} args
   */
  constructor(shared, args) {
    super(...args);
    this.shared = shared;
    this.realm = args[1].global;
    refuseModuleMocking(this);
  }

  /** @override @type {Stock['requireModuleOrMock']} */
  requireModuleOrMock(from, name) {
    return name === '@jest/globals'
      ? super.requireModuleOrMock(from, name)
      : this.shared.requireModuleOrMock(from, name);
  }

  /** @override @type {Stock['requireActual']} */
  requireActual(from, name) {
    return this.shared.requireActual(from, name);
  }

  /** @override @type {Stock['requireInternalModule']} */
  requireInternalModule(from, name) {
    const loaded = this.shared.requireInternalModule(from, name);
    if (from.endsWith('jestAdapterInit.js')) this.shared.forgetTests();
    return /** @type {never} */ (loaded);
  }

  /**
   * Jest calls this once for a file, before any of its code runs.
   *
   * @override @type {Stock['setGlobalsForRuntime']}
   */
  setGlobalsForRuntime(globals) {
    super.setGlobalsForRuntime(globals);
    this.shared.setGlobalsForRuntime(globals);
    if (this.shared.args[0].injectGlobals) Object.assign(this.realm, globals);
    this.shared.watchGlobals();
  }

  /**
   * A stack trace runs through both runtimes, and through modules that are not loaded yet.
   *
   * @override @type {Stock['getSourceMaps']}
   */
  getSourceMaps() {
    const own = super.getSourceMaps();
    const shared = this.shared.getSourceMaps();
    /** @type {ReturnType<Stock['getSourceMaps']>} */
    const both = new Map();
    both.get = (file) => own.get(file) ?? shared.get(file);
    both.has = (file) => own.has(file) || shared.has(file);
    return both;
  }

  /**
   * Jest adds up the files' counters, so each file must hand in only its own hits.
   *
   * @override @type {Stock['getAllCoverageInfoCopy']}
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
 * Jest calls this with `new`, which accepts any object that is returned.
 *
 * @param {RuntimeArguments} args
 * @returns {Stock}
 */
function runtimeFor(...args) {
  const [, environment, resolver, transformer] = args;
  // `transformIgnorePatterns` can go only by a file's name, which does not show that it is an ES module.
  const isListed = transformer.shouldTransform.bind(transformer);
  transformer.shouldTransform = (file) => isListed(file) || isEsModulePackage(file);
  if (!(environment instanceof SharedEnvironment)) return new Runtime(...args);

  let shared = sharedRuntimes.get(environment);
  if (!shared) {
    shared = spareRuntimeOf(environment, resolver) ?? new SharedRuntime(...args);
    sharedRuntimes.set(environment, shared);
    loadAheadAfterRun(shared);
  }
  return new FileRuntime(shared, args);
}

module.exports = runtimeFor;
