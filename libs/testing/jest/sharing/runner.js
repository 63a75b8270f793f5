const { pathOf } = require('../internals');

/** @type {typeof import('jest-runner').default} */
const StockRunner = require(pathOf('jest-runner')).default;

/** Each further worker has to load the frameworks and boot the apps again, which a run below this does not repay. */
const SHORT_RUN_MS = 6000;

/** Jest's own runner, which starts no workers for a run that took little time before. */
class Runner extends StockRunner {
  failedTests = 0;

  /**
   * Under `--bail`, workers go on while Jest stops Postgres and exits. What fails only because of that is no news.
   *
   * @override @type {InstanceType<typeof StockRunner>['on']}
   */
  on(event, listener) {
    const { bail, watch, watchAll } = this._globalConfig;
    if (!bail || watch || watchAll) return super.on(event, listener);

    return super.on(event, (data) => {
      if (this.failedTests >= bail) return new Promise(() => undefined);
      const [, result] = /** @type {[unknown, { numFailingTests: number }]} */ (data);
      if (event === 'test-file-success') this.failedTests += result.numFailingTests;
      return listener(data);
    });
  }

  /** @override @type {InstanceType<typeof StockRunner>['runTests']} */
  async runTests(tests, watcher, options) {
    const lastTime = tests.reduce((sum, { duration }) => sum + (duration ?? Infinity), 0);
    const isShort = tests.length === 1 || lastTime < SHORT_RUN_MS;
    if (options.serial || !isShort || this._globalConfig.workerIdleMemoryLimit !== undefined) {
      return super.runTests(tests, watcher, options);
    }

    // Watch mode reads Ctrl-C as a key, which it could not do while a test loops for ever in its own process.
    const keys = this._globalConfig.watch || this._globalConfig.watchAll ? process.stdin : undefined;
    const wasRaw = keys?.isRaw === true;
    if (wasRaw) keys.setRawMode(false);
    try {
      await super.runTests(tests, watcher, { serial: true });
    } finally {
      if (wasRaw) keys.setRawMode(true);
    }
  }
}

module.exports = Runner;
