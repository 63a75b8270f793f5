import { EventEmitter } from 'node:events';
import { types } from 'node:util';
import { oldMode } from '../core/old-mode';
import { isObject, isSealed } from './kinds';
import { privateFieldsOf } from './private-fields';

/**
 * A deep copy, so that an argument is judged as it was and not as the code has left it since. What cannot be
 * copied stays itself. A copy of `#private` fields is good for comparing, but its methods would not work.
 */
export function deepCopy<T>(value: T, purpose: 'to compare' | 'to use'): T {
  const copies = new Map<object, object>();

  function copyOf(original: unknown): unknown {
    if (!isObject(original) || staysItself(original)) return original;
    if (copies.has(original)) return copies.get(original);
    if (types.isTypedArray(original)) return Uint8Array.prototype.slice.call(original);

    const privateFields = Object.entries(privateFieldsOf(original));
    if (privateFields.length > 0 && purpose === 'to use') return original;

    const copy = blankLike(original);
    copies.set(original, copy);
    if (types.isMap(original))
      original.forEach((item, key) => (copy as Map<unknown, unknown>).set(copyOf(key), copyOf(item)));
    if (types.isSet(original)) original.forEach((item) => (copy as Set<unknown>).add(copyOf(item)));
    Object.setPrototypeOf(copy, Object.getPrototypeOf(original) as object | null);

    for (const key of Reflect.ownKeys(original)) {
      const field = Object.getOwnPropertyDescriptor(original, key) ?? {};
      if ('value' in field) field.value = copyOf(field.value);
      Object.defineProperty(copy, key, field);
    }
    for (const [name, field] of privateFields) Object.defineProperty(copy, name, { value: copyOf(field) });
    return copy;
  }

  return oldMode().comparesLoosely ? value : (copyOf(value) as T);
}

/** Doubles and services, matchers, and live things such as a stream or a connection. */
function staysItself(value: object): boolean {
  if (types.isProxy(value) || types.isNativeError(value) || types.isRegExp(value)) return true;
  return 'asymmetricMatch' in value || value instanceof EventEmitter || isSealed(value);
}

function blankLike(original: object): object {
  if (Array.isArray(original)) return [];
  if (types.isDate(original)) return new Date(original.getTime());
  if (types.isMap(original)) return new Map();
  return types.isSet(original) ? new Set() : {};
}
