const { join } = require('node:path');
const { wrapConfig } = require('../run/wrap-config');

/**
 * @typedef {{ setupFiles?: string | string[], globalSetup?: string | string[], projects?: unknown[] }} TestOptions
 * The options under `test` in a Vitest config that `withStrata` reads.
 */

/**
 * Adds the kit to a Vitest config that you already have, and changes nothing else in it. Postgres starts when a
 * test file first needs it.
 *
 * @template {object} Given
 * @param {Given} [config] An object, a promise of one, or a function that gives either.
 * @returns {Given} The same kind of thing.
 */
function withStrata(config = /** @type {Given} */ ({})) {
  return wrapConfig('Vitest', config, withKit);
}

/**
 * @param {{ test?: TestOptions }} config
 * @returns {object}
 */
function withKit({ test = {}, ...others }) {
  /** @type {(ours: string, theirs?: string | string[]) => string[]} */
  const first = (ours, theirs = []) => [...new Set([join(__dirname, ours), theirs].flat())];
  // A project that is given as a path has a config file of its own, and one that extends this config has the kit.
  const projects = test.projects?.map((one) =>
    typeof one === 'string' || Object(one).extends ? one : withStrata(Object(one)),
  );
  return {
    ...others,
    test: {
      ...test,
      setupFiles: first('each-file.mjs', test.setupFiles),
      globalSetup: first('global-setup.mjs', test.globalSetup),
      ...(projects && { projects }),
    },
  };
}

module.exports = { withStrata };
