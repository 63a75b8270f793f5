const tsx = require('tsx/cjs/api');
const { onRunEnd } = require('./run-end');

/**
 * Jest calls this once, and only when a suite that needs Postgres has a file to run.
 *
 * @returns {Promise<void>}
 */
module.exports = async () => {
  // Jest does not apply the workspace's import aliases out here; tsx does.
  /** @type {typeof import('../src/database/test-server')} */
  const { startTestServer } = tsx.require('../src/database/test-server', __filename);
  onRunEnd(await startTestServer());
};
