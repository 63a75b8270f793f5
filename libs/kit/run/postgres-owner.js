// A process that holds the run's Postgres, and cleans up when the runner is gone, however that came about.
const { once } = require('node:events');
const { startTestServer } = require('../src/postgres/start-server');

/** @returns {Promise<void>} */
async function own() {
  const runnerIsGone = once(process, 'disconnect');
  // A signal to the whole group reaches this process too, and must not stop it before it has cleaned up.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);

  /** @type {(reply: object) => unknown} */
  const tell = (reply) => process.send?.(reply, () => undefined);
  const server = await startTestServer().catch(
    (/** @type {Error} */ { message }) => void tell({ error: message }),
  );
  if (server) tell(server);

  await runnerIsGone;
  await server?.cleanUp();
}

void own();
