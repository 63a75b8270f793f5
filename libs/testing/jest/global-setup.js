const { onRunEnd } = require('./run-end');
const { startTestServer } = require('../../kit/run/test-server');

/**
 * Jest calls this once, and only when a suite that needs Postgres has a file to run.
 *
 * @returns {Promise<void>}
 */
module.exports = async () => onRunEnd(await startTestServer());
