// A process that holds the run's Postgres, and cleans up when Jest is gone, however that came about.

const { once } = require('node:events');
const { startTestServer } = require('./test-server');

/** @returns {Promise<void>} */
async function own() {
  const jestIsGone = once(process, 'disconnect');
  // Ctrl-C reaches this process too, and must not stop it before it has cleaned up.
  process.on('SIGINT', () => undefined);
  /** @type {(reply: object) => unknown} */
  const tell = (reply) => process.send?.(reply, () => undefined);

  const stop = await startTestServer().catch(
    (/** @type {Error} */ { message }) => void tell({ error: message }),
  );
  if (stop) tell({ url: process.env.STRATA_TEST_SERVER, prefix: process.env.STRATA_TEST_PREFIX });
  await jestIsGone;
  await stop?.();
}

void own();
