const { existsSync } = require('node:fs');

/** In this workspace the kit is TypeScript with import aliases. In the package it is JavaScript already. */
const IS_SOURCE = existsSync(`${__dirname}/../../src/database/test-server.ts`);

/**
 * Starts Postgres from outside any test.
 *
 * @returns {Promise<() => Promise<void>>} How to stop it.
 */
async function startTestServer() {
  const stop = await loading(() => require('../src/postgres/start-server').startTestServer());
  return () => loading(stop);
}

/**
 * tsx stays no longer than it must, since it would slow down all else that Jest loads.
 *
 * @template T
 * @param {() => Promise<T>} work
 * @returns {Promise<T>}
 */
async function loading(work) {
  const unregister = IS_SOURCE ? require('tsx/cjs/api').register() : undefined;
  try {
    return await work();
  } finally {
    unregister?.();
  }
}

module.exports = { startTestServer };
