import { runInThisContext } from 'node:vm';
import { oldMode } from '../core/old-mode';

const TIMERS = ['Timeout', 'Interval', 'Immediate'].flatMap((kind) => [`set${kind}`, `clear${kind}`]);
const outside = runInThisContext('globalThis') as typeof globalThis;

/** Node's own. Jest fakes those of another realm. Vitest fakes these very globals, but only after this has loaded. */
export const real = {
  ...(Object.fromEntries(
    ['Date', 'queueMicrotask', ...TIMERS].map((name) => [name, Reflect.get(outside, name)]),
  ) as Pick<typeof globalThis, 'Date' | 'queueMicrotask' | 'setTimeout' | 'clearTimeout'>),
  process: { nextTick: Reflect.get(outside.process, 'nextTick') },
};

/**
 * For the kit's own work before and after a test. Drivers and servers wait for ticks and timers, and nobody
 * would advance fake ones. The fake clock stays as it is, with its date and all that it has scheduled.
 */
export async function withRealTimers<T>(work: () => T | Promise<T>): Promise<T> {
  const putBack = [
    ...[...TIMERS, 'queueMicrotask'].map((name) => makeReal(globalThis, real, name)),
    makeReal(process, real.process, 'nextTick'),
  ];
  try {
    return await work();
  } finally {
    for (const undo of putBack) undo?.();
  }
}

/**
 * `jest.useFakeTimers()` also holds back the next tick, which the pool and the router wait for. No test means
 * to control those, so they are let through for the rest of the test. `Date`, `setTimeout` and `setInterval` stay fake.
 */
export function keepIoRunning(test: { usedFakeTimers: boolean } | undefined): void {
  if (test && (isFakeTimer(setTimeout) || isFakeTimer(Date))) test.usedFakeTimers = true;
  if (isFakeTimer(Reflect.get(process, 'nextTick'))) makeReal(process, real.process, 'nextTick');

  const immediates = oldMode().fakesImmediates ? [] : ['setImmediate', 'clearImmediate'];
  for (const name of ['queueMicrotask', ...immediates])
    if (isFakeTimer(Reflect.get(globalThis, name))) makeReal(globalThis, real, name);
}

function isFakeTimer(timer: unknown): boolean {
  return typeof timer === 'function' && 'clock' in timer;
}

function makeReal(owner: object, realOwner: object, name: string): (() => void) | undefined {
  const timer: unknown = Reflect.get(owner, name);
  // Jest's legacy fake timers are mock functions.
  if (!isFakeTimer(timer) && !('_isMockFunction' in Object(timer))) return undefined;

  const original = Reflect.get(realOwner, name) as () => unknown;
  // When Vitest's fake timers are turned off, they delete each global that lacks this mark, and do not restore it.
  const realTimer = Object.assign(original.bind(undefined), original, { hadOwnProperty: true });
  Reflect.set(owner, name, realTimer);
  return () => {
    if (Reflect.get(owner, name) === realTimer) Reflect.set(owner, name, timer);
  };
}
