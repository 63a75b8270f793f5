// Under `withStrata`, the global set-up and tear-down stay the user's. So Jest's main process listens on a socket
// instead, and starts Postgres when a test file asks there (src/run-server.ts).

const { fork } = require('node:child_process');
const { randomBytes } = require('node:crypto');
const { createServer } = require('node:net');
const { join } = require('node:path');

/** @typedef {{ url: string, prefix: string } | { error: string }} Reply */

const isWatching = process.argv.some((argument) => /^--watch(All|-all)?(=true)?$/.test(argument));
let isOffered = false;

/** @returns {void} */
function offerPostgres() {
  if (isOffered) return;
  isOffered = true;

  /** @type {Promise<Reply> | undefined} */
  let started;
  let requests = 0;
  const server = createServer((socket) => {
    socket.on('error', () => socket.destroy());
    void (started ??= startOwner()).then((reply) => {
      // A watch session has one server, and an edited migration must not find its old tables there.
      const own = isWatching && 'prefix' in reply && { prefix: `${reply.prefix}${++requests}_` };
      if ('error' in reply && isWatching) started = undefined;
      socket.end(JSON.stringify({ ...reply, ...own }));
    });
  });

  // Not TMPDIR, which may be longer than the hundred characters that a socket's path can have.
  const folder = process.platform === 'win32' ? '\\\\.\\pipe' : '/tmp';
  const address = join(folder, `strata-${randomBytes(8).toString('hex')}.sock`);
  server.listen(address).unref();
  process.once('exit', () => server.close());
  process.env.STRATA_TEST_SOCKET = address;
}

/** @returns {Promise<Reply>} */
function startOwner() {
  const owner = fork(require.resolve('./postgres-owner'), {
    execArgv: [],
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  return new Promise((resolve) => {
    owner.once('error', ({ message }) => resolve({ error: message }));
    owner.once('exit', (code, signal) => resolve({ error: `Its process ended with ${signal ?? code}.` }));
    owner.once('message', (reply) => {
      owner.unref();
      owner.channel?.unref();
      resolve(/** @type {Reply} */ (reply));
    });
  });
}

module.exports = { offerPostgres };
