const { PostgresOffer } = require('../run/offer-postgres');

/** @typedef {import('jest').Config} Config */

const EACH_FILE = require.resolve('./each-file');
const IS_WATCHING = process.argv.some((argument) => /^--watch(All|-all)?(=true)?$/.test(argument));

/** @type {InstanceType<typeof PostgresOffer> | undefined} One for all the configs of a run. */
let offer;

/**
 * Adds the kit to a Jest config that you already have, and changes nothing else in it. Postgres starts when a
 * test file first needs it.
 *
 * @template {object} Given
 * @param {Given} [config] An object, a promise of one, or a function that gives either.
 * @returns {Given} The same kind of thing.
 */
function withStrata(config = /** @type {Given} */ ({})) {
  if (typeof config === 'function') {
    return /** @type {Given} */ (async () => withStrata(await /** @type {() => object} */ (config)()));
  }
  if (config instanceof Promise) return /** @type {Given} */ (withStrata(() => config));
  if (typeof config !== 'object' || config === null || Array.isArray(config)) {
    throw new TypeError(
      `withStrata takes a Jest config or a function that gives one, and got ${String(config)}.`,
    );
  }

  offer ??= new PostgresOffer({ servesManyRuns: IS_WATCHING });
  const { projects, ...root } = /** @type {Config} */ (config);
  return /** @type {Given} */ ({
    ...withKit(root),
    // A project that is given as a path has a config file of its own.
    ...(projects && { projects: projects.map((one) => (typeof one === 'string' ? one : withKit(one))) }),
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
