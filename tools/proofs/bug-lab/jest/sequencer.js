const SUITES = ['unit', 'web', 'client', 'repository', 'context'];

/** @typedef {import('@jest/test-result').Test} Test */

/**
 * @param {Test} test
 * @returns {string}
 */
function rankOf({ path }) {
  const suite = SUITES.indexOf(path.split('.').at(-3) ?? '');
  const isSweep = /\/sweeps\/|(model|faults|races|sizes|sweeps?)\.context\./.test(path);
  return `${suite} ${Number(isSweep)} ${path}`;
}

/** Cheap files first, since a run stops early. The order is the same every time, and so the table is too. */
module.exports = class Sequencer {
  /**
   * @param {Test[]} tests
   * @returns {Test[]}
   */
  sort(tests) {
    return tests.toSorted((one, other) => (rankOf(one) < rankOf(other) ? -1 : 1));
  }

  /** @returns {void} */
  cacheResults() {}
};
