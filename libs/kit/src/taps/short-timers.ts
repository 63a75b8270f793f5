import { createHook } from 'node:async_hooks';
import { chainOf, currentOrigin, type Origin } from './origin';

/** A longer one is more likely a deadline or a pool's tidying than work that is put off. */
const LONGEST_DELAY_MS = 250;

/** Node has no public way to ask a timer for these. */
interface Timer {
  readonly _idleTimeout: number;
  readonly _repeat: number | null;
  readonly _destroyed: boolean;
}

/** Notes the short timers that are set on behalf of `root`, whoever's `setTimeout` it is. */
export function watchShortTimers(root: Origin): { isAnyPending(): boolean; stop(): void } {
  const timers: Timer[] = [];
  const hook = createHook({
    init(_id, type, _trigger, resource): void {
      if (type === 'Timeout' && chainOf(currentOrigin()).includes(root)) timers.push(resource as Timer);
    },
  }).enable();

  return {
    isAnyPending: () =>
      timers.some((timer) => !timer._destroyed && !timer._repeat && timer._idleTimeout <= LONGEST_DELAY_MS),
    stop: () => void hook.disable(),
  };
}
