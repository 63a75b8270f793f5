import { AsyncLocalStorage } from 'node:async_hooks';
import { oldMode } from '../core/old-mode';
import type { Scope } from '../core/scope';
import { coverMethod, type Callable } from './cover-method';
import { canBeMethod, methodsOf } from './double';
import { isDouble, isLiteral, markDouble } from './kinds';
import { seeThrough } from './see-through';

/** The spy whose real method is running. */
const inside = new AsyncLocalStorage<object | undefined>();

/** To watch or break one method and keep the rest real. Once a method has a stub, it is as strict as a mock's. */
export function spy<T extends object>(real: T, name: string = nameOf(real)): T {
  const covered = new Map<string, Callable>();
  const methods = methodsOf(name, (key) => ({
    unstubbed: (args): unknown => callReal(key, args),
    onStubbed: (test): void => catchOwnCalls(key, test),
  }));

  function callReal(key: string, args: unknown[]): unknown {
    const method = key ? (covered.get(key) ?? (Reflect.get(real, key) as Callable)) : (real as Callable);
    if (oldMode().bindsMethods) return method.apply(real, args);
    // A frozen literal cannot be covered, but it has no private fields that need the real `this`.
    const self = !Object.isExtensible(real) && isLiteral(real) ? double : real;
    const result = inside.run(double, () => method.apply(self, args));
    return result === real ? double : result;
  }

  /**
   * A real method calls its neighbours on the real object, as its `#private` fields need. So for this test the
   * stubbed method is covered there too. Callers that did not come through the spy still get the real one.
   */
  function catchOwnCalls(key: string, test: Scope): void {
    if (!key || oldMode().bindsMethods || isDouble(real)) return;
    const uncover = coverMethod(real, key, (method) => {
      covered.set(key, method);
      return function (...args): unknown {
        if (inside.getStore() !== double) return method.apply(this, args);
        return inside.run(undefined, () => methods.get(key).function(...args));
      };
    });
    test.onEnd(() => {
      covered.delete(key);
      uncover?.();
    });
  }

  const double: T = seeThrough(real, {
    holder: () => real,
    method: (key) =>
      canBeMethod(key) && !(typeof real === 'function' && key in Function.prototype)
        ? methods.get(key).function
        : forwarded(real, key),
    call: (_self, args) => methods.get('').function(...args),
  });
  markDouble(double, 'spy', name);
  if (typeof real === 'function') methods.get('').answersFor(double);
  return double;
}

/** What cannot be stubbed, such as an iterator, runs on the real object. `call` and `bind` stay with the spy. */
function forwarded(real: object, key: string | symbol): unknown {
  const method = Reflect.get(real, key) as Callable;
  return typeof real === 'function' || isDouble(real) ? method : method.bind(real);
}

function nameOf(real: object): string {
  return (typeof real === 'function' ? real.name : real.constructor?.name) || 'spy';
}
