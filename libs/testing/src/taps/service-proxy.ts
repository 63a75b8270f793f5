import { AsyncLocalStorage } from 'node:async_hooks';
import { types } from 'node:util';
import { scopeIfAny } from '@strata/kit/core/lifecycle';
import { oldMode } from '@strata/kit/core/old-mode';
import type { Scope } from '@strata/kit/core/scope';
import { watchExpectations } from '@strata/kit/doubles/expectations';
import { isDouble } from '@strata/kit/doubles/kinds';
import { seeThrough } from '@strata/kit/doubles/see-through';
import { throughService } from '@strata/kit/sweeps/upstream-calls';
import { keepIoRunning } from '@strata/kit/taps/fake-timers';

type Key = string | symbol | undefined;
type Callable = (...args: unknown[]) => unknown;

/** The test that set this chain of async calls going. */
const startedBy = new AsyncLocalStorage<Scope | undefined>();

export function onBehalfOf<T>(test: Scope, work: () => T): T {
  return startedBy.run(test, work);
}

/** For a listener, which cannot wrap what comes after it. */
export function continueForThisTest(): void {
  startedBy.enterWith(scopeIfAny());
}

export interface Service {
  readonly name: string;
  readonly original: object;
  /** It writes, calls out or logs, so work that has outlived its test must not reach it. */
  readonly hasEffects: boolean;
  /** The name of the upstream that it is the port of, if any. */
  readonly upstream: string | undefined;
  /** What answers for this member at the moment: a replacement, or the original. */
  current(key: Key): object;
}

/** Node's own functions look inside these, and would not take a proxy for one. */
export function canBeProxied(value: unknown): value is object {
  if (Object(value) !== value || ArrayBuffer.isView(value)) return false;
  const { isAnyArrayBuffer, isBoxedPrimitive, isCryptoKey, isDate, isKeyObject } = types;
  return ![isAnyArrayBuffer, isBoxedPrimitive, isCryptoKey, isDate, isKeyObject].some((is) => is(value));
}

/** Passes for the service, but asks at each use what stands for it, and has the test wait for its calls. */
export function proxyFor(service: Service): object {
  const { name, original, hasEffects, upstream } = service;
  // So that a method is the same function each time, and a listener can be removed.
  const handedOut = new WeakMap<object, Map<Key, { method: unknown; proxy: unknown }>>();

  function call(key: Key, methodOf: (holder: object) => unknown, self: unknown, args: unknown[]): unknown {
    const test = startedBy.getStore() ?? scopeIfAny();
    // Work that outlived its test, on a timer say, stops for good before it can touch the next one.
    if (test?.ended && hasEffects) return new Promise(() => undefined);
    keepIoRunning(scopeIfAny());

    const holder = test?.ended ? original : service.current(key);
    // A method that has lost its object is without it here too.
    const receiver = self === proxy || (key && oldMode().bindsMethods) ? holder : self;
    const run = (): unknown =>
      throughService(upstream, () => Reflect.apply(methodOf(holder) as Callable, receiver, args));
    const isFake = holder !== original && !isDouble(holder);
    const result = startedBy.run(test, () => (isFake ? watchExpectations(test, run) : run()));

    if (types.isPromise(result) && !test?.ended) test?.waitFor(result, key ? `${name}.${String(key)}` : name);
    return result === holder ? proxy : result;
  }

  function method(key: string | symbol, readFrom: object): unknown {
    const known = handedOut.get(readFrom) ?? new Map<Key, { method: unknown; proxy: unknown }>();
    handedOut.set(readFrom, known);
    const method = Reflect.get(readFrom, key) as Callable;
    // `call` and `bind` on a function must keep leading to its proxy.
    if (typeof readFrom === 'function' && method === Reflect.get(Function.prototype, key)) return method;

    if (known.get(key)?.method !== method) {
      const methodOf = (holder: object): unknown => (holder === readFrom ? method : Reflect.get(holder, key));
      const apply = (_method: unknown, self: unknown, args: unknown[]): unknown =>
        call(key, methodOf, self, args);
      known.set(key, { method, proxy: new Proxy(method, { apply }) });
    }
    return known.get(key)?.proxy;
  }

  const proxy: object = seeThrough(original, {
    holder: (key) => service.current(key),
    method,
    call: (self, args) => call(undefined, (holder) => holder, self, args),
  });
  return proxy;
}
