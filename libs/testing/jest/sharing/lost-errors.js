// Jest hands an uncaught error to the test in whose async context it arose. For a cached context or an old timer,
// that is a test of an earlier file, whose result is already printed. So each error is noted here as well, and
// what Jest has not reported by the end of a file fails that file.

const { isWorker } = require('./worker-end');

/** @typedef {import('@jest/types').Circus.TestEntry} Test */
/** @typedef {import('@jest/types').Circus.State} State */

/** @type {{ error: unknown, promise?: unknown, during?: Test | null }[]} */
let noted = [];

/** Jest takes these off while a file runs, and puts them back after it. */
const BETWEEN_FILES = Object.entries({
  uncaughtException: (/** @type {unknown} */ error) => noted.push({ error }),
  unhandledRejection: (/** @type {unknown} */ error, /** @type {unknown} */ promise) =>
    noted.push({ error, promise }),
  rejectionHandled: forgetRejection,
});

/** @returns {() => void} Stops listening, and throws what no file was left to take. */
function listenBetweenFiles() {
  // A worker's own listener would end it, and Jest would run the next file in a new one as if nothing had happened.
  const ofWorker = isWorker ? process.listeners('uncaughtException') : [];
  for (const listener of ofWorker) process.off('uncaughtException', listener);
  for (const [event, listener] of BETWEEN_FILES) process.on(event, listener);
  return () => {
    for (const [event, listener] of BETWEEN_FILES) process.off(event, listener);
    const errors = noted.splice(0).map(({ error }) => error);
    if (errors.length > 0)
      throw new AggregateError(errors, 'Something failed after the last test file had ended.');
  };
}

/**
 * @param {import('@jest/types').Circus.Event} event
 * @param {State} state
 * @returns {void}
 */
function watchErrors(event, state) {
  if (event.name === 'error') {
    noted.push({ error: event.error, promise: event.promise, during: state.currentlyRunningTest });
  }
  if (event.name === 'error_handled') forgetRejection(event.promise);
  if (event.name === 'test_done') dropRepeats(event.test);
  if (event.name === 'test_retry') noted = noted.filter(({ during }) => during !== event.test);
  if (event.name === 'run_finish' && noted.length > 0) reportLost(state);
}

/**
 * @param {unknown} promise
 * @returns {void}
 */
function forgetRejection(promise) {
  noted = noted.filter((entry) => entry.promise !== promise);
}

/**
 * A double throws at a wrong call, and again after the test, since the app may have caught the first.
 *
 * @param {Test} test
 * @returns {void}
 */
function dropRepeats(test) {
  const thrown = test.errors.map(thrownIn);
  test.errors = test.errors.filter((_entry, index) => thrown.indexOf(thrown[index]) === index);
}

/**
 * @param {unknown} entry Jest may pair an error with another one, which says where its test or hook is.
 * @returns {unknown}
 */
function thrownIn(entry) {
  return Array.isArray(entry) ? entry[0] : entry;
}

/**
 * @param {State} state
 * @returns {void}
 */
function reportLost(state) {
  const tests = testsIn(state.rootDescribeBlock);
  const reported = [
    ...tests.flatMap(({ errors }) => errors),
    ...state.unhandledErrors,
    ...state.unhandledRejectionErrorByPromise.values(),
  ].map(thrownIn);

  for (const { error, during } of noted.splice(0)) {
    if (reported.includes(error)) continue;
    (during && tests.includes(during) ? during.errors : state.unhandledErrors).push(error);
  }
}

/**
 * @param {State['rootDescribeBlock']} block
 * @returns {Test[]}
 */
function testsIn(block) {
  return block.children.flatMap((child) => (child.type === 'test' ? [child] : testsIn(child)));
}

module.exports = { listenBetweenFiles, watchErrors };
