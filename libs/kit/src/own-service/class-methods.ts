import { misuse } from '../core/misuse';
import type { Scope } from '../core/scope';
import { coverMethod } from '../doubles/cover-method';
import { mock } from '../doubles/double';
import type { Port } from '../sweeps/sweepable';

type Around = (method: string, call: () => unknown, args: unknown[]) => unknown;

const mocks = new WeakMap<Scope, Map<Port, object>>();

/** Asking twice in one test gives the same mock, so that helpers can each add their stubs. */
export function mockClass<T extends object>(type: abstract new (...args: never[]) => T, test: Scope): T {
  const ofTest = mocks.get(test) ?? new Map<Port, object>();
  if (ofTest.has(type)) return ofTest.get(type) as T;

  const double = mock(type);
  const methods = double as Record<string, ((...args: unknown[]) => unknown) | undefined>;
  test.onEnd(replaceMethods(type, (method, _call, args) => methods[method]?.(...args)));
  mocks.set(test, ofTest.set(type, double));
  return double;
}

/** Sends each method of a class through `around`, on every instance, made already or not. Returns how to undo it. */
export function replaceMethods(type: Port, around: Around): () => void {
  const prototype = type.prototype as object;
  const methods = methodsOf(prototype);
  if (methods.length === 0) {
    throw misuse(
      `${type.name} has no methods to replace.`,
      'it is abstract, or its functions are static or are fields (`find = () => …`), which instances do not look up.',
      'name the class that implements it, or stub the HTTP call behind it.',
    );
  }

  const undos = methods.map((name) =>
    coverMethod(
      prototype,
      name,
      (real) =>
        function (...args): unknown {
          return around(name, () => real.apply(this, args), args);
        },
    ),
  );
  return () => undos.forEach((undo) => undo?.());
}

/** Inherited ones too, but not those of `Object`. */
function methodsOf(prototype: object): string[] {
  const parent = Object.getPrototypeOf(prototype) as object | null;
  if (!parent) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(prototype));
  const inherited = methodsOf(parent).filter((name) => !Object.hasOwn(prototype, name));
  const isMethod = ([name, { value }]: [string, PropertyDescriptor]): boolean =>
    name !== 'constructor' && typeof value === 'function';
  return [...own.filter(isMethod).map(([name]) => name), ...inherited];
}
