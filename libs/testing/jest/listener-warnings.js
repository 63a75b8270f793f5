// A listener that is added on every call is a leak. Node only warns of it, and this fails the test.

const { runInThisContext } = require('node:vm');

/** @type {NodeJS.Process} A test sees a copy of `process`, which hears no warnings. */
const realProcess = runInThisContext('process');

/** @type {Error[]} */
const leaks = [];

/**
 * @param {Error} warning
 * @returns {void}
 */
function note(warning) {
  if (warning.name === 'MaxListenersExceededWarning') leaks.push(warning);
}

beforeAll(() => void realProcess.on('warning', note));
afterEach(() => {
  const [leak] = leaks.splice(0);
  if (leak) throw new Error(`A listener is added again and again, and never removed.\n${leak.stack}`);
});
afterAll(() => void realProcess.off('warning', note));
