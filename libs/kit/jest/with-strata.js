const { sharedOffer } = require('../run/offer-postgres');
const { wrapConfig } = require('../run/wrap-config');

/** @typedef {import('jest').Config} Config A Jest config, as `withStrata` takes it. */

const EACH_FILE = require.resolve('./each-file');
const IS_WATCHING = process.argv.some((argument) => /^--watch(All|-all)?(=true)?$/.test(argument));

/**
 * Adds the kit to a Jest config that you already have, and changes nothing else in it. Postgres starts when a
 * test file first needs it.
 *
 * @template {object} Given
 * @param {Given} [config] An object, a promise of one, or a function that gives either.
 * @returns {Given} The same kind of thing.
 */
function withStrata(config = /** @type {Given} */ ({})) {
  // Jest awaits what a function gives, but no bare promise.
  const given = config instanceof Promise ? /** @type {Given} */ (() => config) : config;
  return wrapConfig('Jest', given, (/** @type {Config} */ { projects, ...root }) => {
    sharedOffer({ servesManyRuns: IS_WATCHING });
    return {
      ...withKit(root),
      // A project that is given as a path has a config file of its own.
      ...(projects && { projects: projects.map((one) => (typeof one === 'string' ? one : withKit(one))) }),
    };
  });
}

/**
 * Jest merges both of these options with a preset's.
 *
 * @template {Pick<Config, 'globals' | 'setupFilesAfterEnv'>} Project
 * @param {Project} project
 * @returns {Project}
 */
function withKit(project) {
  return {
    ...project,
    globals: { ...project.globals, strataStrict: true, strataOnDemand: true },
    setupFilesAfterEnv: [...new Set([EACH_FILE, ...(project.setupFilesAfterEnv ?? [])])],
  };
}

module.exports = { withStrata };
