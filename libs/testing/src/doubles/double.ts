import { scopeIfAny } from '../lifecycle';
import { Method } from './method';

type Port<T> = abstract new (...args: never[]) => T;
type Unstubbed = (method: string, args: unknown[]) => unknown;

/** What `await`, Jest and its printer look for on any object. Answering `then` would hang an `await`. */
const PROBES = new Set([
  'then',
  'constructor',
  'toJSON',
  'asymmetricMatch',
  '$$typeof',
  'nodeType',
  'tagName',
  '_isMockFunction',
]);

/** Finds the method behind a function that a double handed out. */
export const methods = new WeakMap<object, Method>();

/** While `when` runs its lambda, a call to a double is noted here and not answered. */
export const recorder: { calls?: { method: Method; args: unknown[] }[] } = {};

/**
 * A lenient mock lets a wrong call pass, so these are strict: a call that was not stubbed fails the test, and
 * so does a stub that was not called. Pass the port's class to have it named in failures.
 */
export function mock<T extends object>(port?: Port<T>): T {
  return createDouble(port?.name ?? 'mock', undefined);
}

/** For a collaborator that the test is not about, such as a logger. A method with no stub does nothing. */
export function lenientMock<T extends object>(port?: Port<T>): T {
  return createDouble(port?.name ?? 'mock', () => undefined);
}

/** To watch or break one method and keep the rest real. Once a method has a stub, it is as strict as a mock's. */
export function spy<T extends object>(real: T, name: string = real.constructor.name): T {
  const callReal: Unstubbed = (method, args) =>
    Reflect.apply(Reflect.get(real, method) as () => unknown, real, args);
  return createDouble(name, callReal, real);
}

function createDouble<T extends object>(name: string, unstubbed: Unstubbed | undefined, real?: T): T {
  const owner = scopeIfAny();
  const functions = new Map<string, unknown>();

  function functionFor(key: string): unknown {
    const method = new Method(
      `${name}.${key}`,
      owner,
      unstubbed && ((args): unknown => unstubbed(key, args)),
    );
    const call = (...args: unknown[]): unknown =>
      recorder.calls ? recorder.calls.push({ method, args }) : method.call(args);
    methods.set(call, method);
    return call;
  }

  return new Proxy({} as T, {
    get(blank, key): unknown {
      if (real && typeof Reflect.get(real, key) !== 'function') return Reflect.get(real, key);
      if (typeof key === 'symbol' || PROBES.has(key) || key.startsWith('@@')) return Reflect.get(blank, key);
      if (!functions.has(key)) functions.set(key, functionFor(key));
      return functions.get(key);
    },
  });
}
