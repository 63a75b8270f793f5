// The one way in which a run gets its Postgres. The runner's main process listens on a socket, where test files ask
// for the server (../src/postgres/run-server.ts). This folder is JavaScript, since it loads before any compiler.
const { fork } = require('node:child_process');
const { randomBytes } = require('node:crypto');
const { existsSync } = require('node:fs');
const { createServer } = require('node:net');
const { join } = require('node:path');

/** @typedef {{ url: string, prefix: string, description: string } | { error: string }} Reply */

/** In the workspace the kit is TypeScript with import aliases. In a package it is JavaScript already. */
const IS_SOURCE = existsSync(join(__dirname, '../tsconfig.json'));

class PostgresOffer {
  /** @type {Promise<Reply> | undefined} */
  started;
  /** @type {import('node:child_process').ChildProcess | undefined} */
  owner;
  requests = 0;
  isOpen = true;

  /** @param {{ servesManyRuns?: boolean }} [options] A watch session may have one server for all its runs. */
  constructor({ servesManyRuns = false } = {}) {
    this.socket = createServer((asker) => {
      asker.on('error', () => asker.destroy());
      void this.start().then((reply) => {
        // An edited migration must not find its old tables.
        const own = servesManyRuns && 'prefix' in reply && { prefix: `${reply.prefix}${++this.requests}_` };
        if ('error' in reply && servesManyRuns) this.started = undefined;
        asker.end(JSON.stringify({ ...reply, ...own }));
      });
    });

    // Not TMPDIR, which may be longer than the hundred characters that a socket's path can have.
    const folder = process.platform === 'win32' ? '\\\\.\\pipe' : '/tmp';
    const address = join(folder, `strata-${randomBytes(8).toString('hex')}.sock`);
    this.socket.listen(address).unref();
    process.once('exit', this.stopListening);
    process.env.STRATA_TEST_SOCKET = address;
  }

  /**
   * The first request calls this, unless somebody has before.
   *
   * @returns {Promise<Reply>}
   */
  start() {
    return (this.started ??= new Promise((resolve) => {
      const owner = (this.owner = fork(require.resolve('./postgres-owner'), {
        execArgv: IS_SOURCE ? ['--require', 'tsx/cjs'] : [],
        stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
      }));
      owner.once('error', ({ message }) => resolve({ error: message }));
      owner.once('exit', (code, signal) => resolve({ error: `Its process ended with ${signal ?? code}.` }));
      owner.once('message', (/** @type {Reply} */ reply) => {
        if ('url' in reply) process.stderr.write(`Test database: ${reply.description}\n`);
        owner.unref();
        owner.channel?.unref();
        resolve(reply);
      });
    }));
  }

  /**
   * Waits until Postgres is gone. Without this, it goes just after the runner has.
   *
   * @returns {Promise<void>}
   */
  async close() {
    if (!this.isOpen) return;
    this.isOpen = false;
    const { owner } = this;
    process.off('exit', this.stopListening);
    this.stopListening();
    delete process.env.STRATA_TEST_SOCKET;
    await this.started;
    if (!owner?.connected) return;

    owner.ref();
    owner.disconnect();
    const code = await new Promise((resolve) => owner.once('exit', resolve));
    if (code !== 0) throw new Error('The test database could not be cleaned up. The cause is printed above.');
  }

  stopListening = () => void this.socket.close();
}

/** @type {PostgresOffer | undefined} */
let shared;

/**
 * One for all the projects of a run.
 *
 * @param {{ servesManyRuns: boolean }} options
 * @returns {PostgresOffer}
 */
function sharedOffer(options) {
  if (!shared?.isOpen) shared = new PostgresOffer(options);
  return shared;
}

module.exports = { PostgresOffer, sharedOffer };
