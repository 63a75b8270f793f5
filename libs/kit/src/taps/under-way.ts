import type { Origin } from './origin';

/** Work that has begun and not ended, such as an HTTP call. It tells a race when it must wait before it chooses. */
const underWay = new Set<Origin>();

let waiting: (() => void)[] = [];

export function workUnderWay(): Origin[] {
  return [...underWay];
}

/** Returns how to say that the work has ended. */
export function beginWork(origin: Origin): () => void {
  underWay.add(origin);
  announceChange();
  return () => {
    underWay.delete(origin);
    announceChange();
  };
}

export function announceChange(): void {
  const woken = waiting;
  waiting = [];
  for (const wake of woken) wake();
}

export function nextChange(): Promise<void> {
  return new Promise((resolve) => waiting.push(resolve));
}
