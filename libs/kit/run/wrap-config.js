/**
 * A runner takes its config as an object, a promise of one, or a function that gives either.
 *
 * @template {object} Given
 * @param {string} runner
 * @param {Given} config
 * @param {(config: object) => object} change
 * @returns {Given} The same kind of thing.
 */
function wrapConfig(runner, config, change) {
  if (config instanceof Promise)
    return /** @type {Given} */ (config.then((given) => wrapConfig(runner, given, change)));
  if (typeof config === 'function')
    return /** @type {Given} */ (
      async (/** @type {unknown[]} */ ...args) =>
        wrapConfig(runner, await Reflect.apply(config, undefined, args), change)
    );
  if (typeof config === 'object' && config !== null && !Array.isArray(config))
    return /** @type {Given} */ (change(config));
  throw new TypeError(
    `withStrata takes a ${runner} config or a function that gives one, and got ${String(config)}.`,
  );
}

module.exports = { wrapConfig };
