const { PostgresOffer } = require('../../kit/run/offer-postgres');
const { onRunEnd } = require('./run-end');

/**
 * Jest calls this once, and only when a suite that needs Postgres has a file to run. It does not wait, so Postgres
 * starts while the first file loads.
 *
 * @param {{ watch: boolean, watchAll: boolean }} globalConfig
 * @returns {void}
 */
module.exports = ({ watch, watchAll }) => {
  const offer = new PostgresOffer();
  onRunEnd(() => offer.close());

  void offer.start().then((reply) => {
    if (!('error' in reply) || watch || watchAll) return;
    // Once is enough. Otherwise each test would fail with it.
    require('node:fs').writeSync(2, `\nThe test database did not start. ${reply.error}\n`);
    process.exit(1);
  });
};
