import { types } from 'node:util';
import { equals, iterableEquality } from '@jest/expect-utils';
import { oldMode } from '../core/old-mode';
import { haveOneClass, isCollection, isDouble, isLiteral, isObject, isSealed } from './kinds';
import { privateFieldsOf } from './private-fields';

/**
 * Starts from `toEqual`, which takes too much for equal: any two doubles, two errors with one message, and
 * instances whatever their class and their private state. A literal is still equal to an instance.
 */
export function areEqual(actual: unknown, expected: unknown): boolean {
  const testers = [tellApart, iterableEquality];
  const underWay: [object, object][] = [];

  /** Undefined leaves the verdict to Jest. */
  function tellApart(a: unknown, b: unknown): boolean | undefined {
    if (isDouble(a) || isDouble(b)) return a === b;
    if (!isObject(a) || !isObject(b)) return undefined;
    // Comparing an iterator with itself would use it up.
    if (a === b) return true;
    if (oldMode().comparesLoosely || isLiteral(a) || isLiteral(b)) return undefined;
    if (!haveOneClass(a, b)) return false;
    if (isCollection(a) || types.isDate(a) || types.isRegExp(a)) return undefined;
    if (underWay.some(([left, right]) => left === a && right === b)) return true;

    underWay.push([a, b]);
    const [left, right] = [stateOf(a), stateOf(b)];
    const verdict = left !== undefined && equals(left, right, testers);
    underWay.pop();
    return verdict;
  }

  return equals(actual, expected, testers);
}

/** Undefined for an object that gives no sign of its state, and so is equal only to itself. */
function stateOf(instance: object): unknown {
  if (isSealed(instance)) return shownBy(instance);
  const keys = Reflect.ownKeys(instance).filter((key) => key !== 'stack' || !types.isNativeError(instance));
  return { ...read(instance, keys), ...privateFieldsOf(instance) };
}

function shownBy(sealed: object): unknown {
  if (types.isAnyArrayBuffer(sealed)) return Buffer.from(sealed);
  if (types.isDataView(sealed)) return Buffer.from(sealed.buffer, sealed.byteOffset, sealed.byteLength);
  if (types.isBoxedPrimitive(sealed)) return sealed.valueOf();
  if ('next' in sealed) return undefined;
  if (Symbol.iterator in sealed) return [...(sealed as Iterable<unknown>)];

  const { toJSON } = sealed as { toJSON?: () => unknown };
  const prototype = Object.getPrototypeOf(sealed) as object;
  const getters = Object.entries(Object.getOwnPropertyDescriptors(prototype)).filter(
    // Those of a built-in tell little: two blobs of one size are not equal.
    ([, descriptor]) => 'get' in descriptor && !(Symbol.toStringTag in sealed),
  );
  const shown = {
    ...read(
      sealed,
      getters.map(([name]) => name),
    ),
    ...(toJSON && { toJSON: toJSON.call(sealed) }),
    // eslint-disable-next-line @typescript-eslint/no-base-to-string -- it has a toString of its own
    ...(Object.hasOwn(prototype, 'toString') && { text: String(sealed) }),
  };
  return Object.keys(shown).length > 0 ? [shown, read(sealed, Object.keys(sealed))] : undefined;
}

function read(object: object, keys: readonly PropertyKey[]): Record<PropertyKey, unknown> {
  return Object.fromEntries(keys.map((key) => [key, Reflect.get(object, key)]));
}
