import { scopeIfAny } from '../core/lifecycle';
import { oldMode } from '../core/old-mode';
import { markDouble } from './kinds';
import { Method, type Behaviour } from './method';

type Port<T> = abstract new (...args: never[]) => T;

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

/**
 * Tools call these on whatever has them, and a mock seems to have every method. So they do nothing until they are
 * stubbed: the lifecycle hooks of a container such as Nest, and what Jest 29's printer asks to spot a DOM element.
 */
const CALLED_BY_TOOLS = /^(on|before|after)(Module|Application)[A-Z]|^hasAttribute$/;

/**
 * A lenient mock lets a wrong call pass, so these are strict: a call that was not stubbed fails the test, and
 * so does a stub that was not called. Pass the port's class to have it named in failures.
 */
export function mock<T extends object>(port?: Port<T>): T {
  return createMock(port, (key) => (CALLED_BY_TOOLS.test(key) ? { unstubbed: () => undefined } : {}));
}

/** For a collaborator that the test is not about, such as a logger. A method with no stub does nothing. */
export function lenientMock<T extends object>(port?: Port<T>): T {
  return createMock(port, () => ({ unstubbed: () => undefined }));
}

/** The methods of one double, each made when it is first asked for. The key '' is a call of the double itself. */
export function methodsOf(name: string, behaviourOf: (key: string) => Behaviour): Methods {
  const owner = scopeIfAny();
  const known = new Map<string, Method>();
  return {
    get(key): Method {
      const method = known.get(key) ?? new Method(key ? `${name}.${key}` : name, owner, behaviourOf(key));
      known.set(key, method);
      return method;
    },
    stubbed: () => [...known].flatMap(([key, { isStubbed }]) => (isStubbed ? key : [])),
  };
}

interface Methods {
  get(key: string): Method;
  stubbed(): string[];
}

export function canBeMethod(key: string | symbol): key is string {
  return typeof key === 'string' && !PROBES.has(key) && !key.startsWith('@@');
}

function createMock<T extends object>(port: Port<T> | undefined, behaviourOf: (key: string) => Behaviour): T {
  const name = port?.name ?? 'mock';
  const methods = methodsOf(name, behaviourOf);
  // Types are gone at run time, so a mock without a class may have to be a function.
  const isCallable = port ? port.prototype instanceof Function : !oldMode().mocksOnlyObjects;
  const blank = isCallable ? (): void => undefined : {};
  for (const key of Reflect.ownKeys(blank)) Reflect.deleteProperty(blank, key);
  const stubbedKeys = (): string[] => methods.stubbed().filter(Boolean);

  function read(key: string | symbol): unknown {
    // What the test has assigned is a property, and a stubbed function has `call` and `bind` as any other has.
    const isPlain = Object.hasOwn(blank, key) || (key in blank && methods.get('').isStubbed);
    return canBeMethod(key) && !isPlain ? methods.get(key).function : Reflect.get(blank, key);
  }

  const traps: ProxyHandler<object> = {
    get: (_blank, key) => read(key),
    set: (_blank, key, value: unknown) =>
      Reflect.defineProperty(blank, key, { value, writable: true, enumerable: true, configurable: true }),
    apply: (_blank, _this, args: unknown[]) => methods.get('').function(...args),
    // So that `in` and `{ ...double }` find the methods that have stubs.
    has: (_blank, key) => key in blank || stubbedKeys().includes(key as string),
    ownKeys: () => [
      ...new Set([...Reflect.ownKeys(blank), ...(Object.isExtensible(blank) ? stubbedKeys() : [])]),
    ],
    getOwnPropertyDescriptor: (_blank, key) =>
      Reflect.getOwnPropertyDescriptor(blank, key) ??
      (Object.isExtensible(blank) && stubbedKeys().includes(key as string)
        ? { value: read(key), writable: true, enumerable: true, configurable: true }
        : undefined),
  };
  const double = new Proxy(blank, traps);
  markDouble(double, 'mock', name);
  if (isCallable) methods.get('').answersFor(double);
  return double as T;
}
