// Jest lists and watches the files once for each project. The suites have the same files, so they share a list.

const { hashOf } = require('../disk-cache');
const { pathOf } = require('../internals');

/** @type {typeof import('jest-haste-map').default} */
const HasteMap = require(pathOf('jest-haste-map')).default;

/** @type {Map<string, Promise<import('jest-haste-map').IHasteMap>>} */
const maps = new Map();

/**
 * Jest calls this with `new`, and awaits whatever is returned.
 *
 * @param {Parameters<typeof HasteMap.create>[0]} given
 * @returns {Promise<import('jest-haste-map').IHasteMap>}
 */
function fileMapFor(given) {
  const options = { ...given, hasteMapModulePath: undefined };
  const id = hashOf(JSON.stringify({ ...options, id: 0, console: 0, maxWorkers: 0 }), options.ignorePattern);
  const map = maps.get(id) ?? HasteMap.create({ ...options, id });
  maps.set(id, map);
  // Only the projects of one start share it. A program may run Jest again, when files have changed.
  setImmediate(() => maps.delete(id));
  return map;
}

module.exports = Object.setPrototypeOf(fileMapFor, HasteMap);
