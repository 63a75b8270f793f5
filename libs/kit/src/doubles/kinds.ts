// What the doubles need to know about a value in order to compare it or to copy it.

import { types } from 'node:util';
import { classSourceOf, privateFieldsOf } from './private-fields';

const doubles = new WeakMap<object, { name: string; kind: 'mock' | 'spy' }>();

export function markDouble(double: object, kind: 'mock' | 'spy', name: string): void {
  doubles.set(double, { name, kind });
}

export function nameOfDouble(double: object): string | undefined {
  return doubles.get(double)?.name;
}

export function isSpy(value: object): boolean {
  return doubles.get(value)?.kind === 'spy';
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export function isDouble(value: unknown): boolean {
  return doubles.has(value as object);
}

/** Made by `{ … }`, inside Jest's sandbox or outside it. */
export function isLiteral(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Arrays and their relatives, whose content Jest knows how to compare. */
export function isCollection(value: object): boolean {
  return Array.isArray(value) || types.isMap(value) || types.isSet(value) || types.isTypedArray(value);
}

/** Its state is somewhere that cannot be read: in the runtime, as a promise's is, or in a WeakMap. */
export function isSealed(value: object): boolean {
  if (isLiteral(value) || isCollection(value) || types.isDate(value) || types.isNativeError(value))
    return false;
  // Below ES2022, compilers turn `#private` into calls of a helper with this name.
  if (Symbol.toStringTag in value || /classPrivateField/.test(classSourceOf(value))) return true;
  const hasFields = Reflect.ownKeys(value).length + Object.keys(privateFieldsOf(value)).length > 0;
  return !hasFields && value.constructor?.length > 0;
}

/** Node's own modules use the built-in classes from outside Jest's sandbox, so those count by name. */
export function haveOneClass(a: object, b: object): boolean {
  if (Object.getPrototypeOf(a) === Object.getPrototypeOf(b)) return true;
  const isBuiltIn = ({ constructor }: object): boolean => /\[native code\]\s*\}$/.test(String(constructor));
  return isBuiltIn(a) && isBuiltIn(b) && a.constructor.name === b.constructor.name;
}
