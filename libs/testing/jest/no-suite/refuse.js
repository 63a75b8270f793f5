const { complaintAbout } = require('../suites');

/**
 * Stands in for Jest's test framework, so that a file of no suite fails like any other file.
 *
 * @param {[unknown, { rootDir: string }, unknown, unknown, string]} args
 * @returns {never}
 */
module.exports = (...[, { rootDir }, , , file]) => {
  const error = new Error(complaintAbout(file, rootDir));
  // The fault is in no line of code.
  throw Object.assign(error, { stack: error.message });
};
