import { scopeIfAny } from '../core/lifecycle';
import { isFakeTimer, real } from './real-timers';
import type { Scope } from '../core/scope';
import { isStrict } from '../core/strict';

/** The tests in which a service or a slice was used under fake timers. */
export const usedFakeTimers = new WeakSet<Scope>();

/**
 * `jest.useFakeTimers()` also holds back the next tick, which the pool and the router wait for. No test means
 * to control those, so they are let through again. `Date`, `setTimeout` and `setInterval` stay fake.
 */
export function keepIoRunning(): void {
  const test = scopeIfAny();
  if (test && (isFakeTimer(setTimeout) || isFakeTimer(Date))) usedFakeTimers.add(test);

  letThrough(process, real.process, 'nextTick');
  letThrough(globalThis, real, 'queueMicrotask');
  if (!isStrict()) return;
  letThrough(globalThis, real, 'setImmediate');
  letThrough(globalThis, real, 'clearImmediate');
}

/** `jest.useRealTimers()` puts back the function that it replaced, whatever it finds in its place. */
function letThrough<Holder extends object>(sandbox: Holder, outside: Holder, name: keyof Holder): void {
  if (isFakeTimer(sandbox[name])) sandbox[name] = outside[name];
}
