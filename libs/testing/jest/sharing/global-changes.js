// Undoes what a test file did to the shared realm. What a shared module does while it loads has to stay,
// because that module will not run again.

/** @typedef {Map<PropertyKey, PropertyDescriptor>} Properties */
/** @typedef {{ objects: Map<object, Properties>, lists: unknown[][] }} Picture */

const BUILT_INS = ['Array', 'Date', 'Error', 'JSON', 'Math', 'Object', 'Promise', 'String', 'BigInt'];
/** Libraries fill these when they are first used, and cannot do without them later. */
const OF_LIBRARIES = /^__|^_events|^typeormMetadataArgsStorage$/;

class GlobalChanges {
  /** @type {Picture | undefined} */
  clean;

  /**
   * @param {Record<PropertyKey, any>} realm
   * @param {() => unknown[]} serializers Gives the list that `expect.addSnapshotSerializer` adds to.
   */
  constructor(realm, serializers) {
    const { matchers, customEqualityTesters, state } = realm[Symbol.for('$$jest-matchers-object')];
    const builtIns = BUILT_INS.flatMap((name) => [realm[name], realm[name].prototype]).filter(Boolean);
    const { process, expect = {} } = realm;
    /** @type {object[]} */
    this.objects = [realm, process, process.env, matchers, state, expect, expect.not ?? {}, ...builtIns];
    this.lists = [() => customEqualityTesters, serializers, () => process.argv];
  }

  /** @returns {void} */
  fileStarts() {
    this.clean = this.picture();
  }

  /**
   * @template T
   * @param {() => T} load
   * @returns {T}
   */
  keepingChangesOf(load) {
    const { clean } = this;
    if (!clean) return load();

    const before = this.picture();
    const loaded = load();
    const after = this.picture();
    for (const [object, properties] of clean.objects) {
      for (const [key, now] of differences(before.objects.get(object), after.objects.get(object))) {
        if (now) properties.set(key, now);
        else properties.delete(key);
      }
    }
    clean.lists = after.lists.map((list, index) =>
      list.filter((item) => clean.lists[index]?.includes(item) || !before.lists[index]?.includes(item)),
    );
    return loaded;
  }

  /** @returns {void} */
  undo() {
    const { clean } = this;
    if (!clean) return;
    this.clean = undefined;

    for (const [object, properties] of clean.objects) {
      for (const [key, original] of differences(propertiesOf(object), properties)) {
        if (original) Reflect.defineProperty(object, key, original);
        else Reflect.deleteProperty(object, key);
      }
    }
    this.lists.forEach((list, index) => list().splice(0, Infinity, ...(clean.lists[index] ?? [])));
  }

  /** @returns {Picture} */
  picture() {
    return {
      objects: new Map(this.objects.map((object) => [object, propertiesOf(object)])),
      lists: this.lists.map((list) => [...list()]),
    };
  }
}

/**
 * @param {object} object
 * @returns {Properties}
 */
function propertiesOf(object) {
  const descriptors = Object.entries(Object.getOwnPropertyDescriptors(object));
  return new Map(descriptors.filter(([key]) => !OF_LIBRARIES.test(key)));
}

/**
 * @param {Properties} from
 * @param {Properties} to
 * @returns {[PropertyKey, PropertyDescriptor | undefined][]} Each key that differs, with what it is in `to`.
 */
function differences(from = new Map(), to = new Map()) {
  return [...new Set([...from.keys(), ...to.keys()])].flatMap((key) => {
    const [old, now] = [from.get(key), to.get(key)];
    return old && now && Object.is(old.value, now.value) && old.get === now.get ? [] : [[key, now]];
  });
}

module.exports = { GlobalChanges };
