import { AsyncLocalStorage } from 'node:async_hooks';

/** A link in the chain that says on whose behalf code runs: an actor, its request, a service that this called. */
export interface Origin {
  readonly parent: Origin | undefined;
  /** `kit` is the kit's own work, and `pool` is a pool that opens a connection. No sweep sees their statements. */
  readonly kind: 'actor' | 'request' | 'service' | 'call' | 'connection' | 'pool' | 'kit';
}

const origins = new AsyncLocalStorage<Origin | undefined>();

export function currentOrigin(): Origin | undefined {
  return origins.getStore();
}

export function runAs<Args extends unknown[], T>(
  origin: Origin | undefined,
  work: (...args: Args) => T,
  ...args: Args
): T {
  return origins.run(origin, work, ...args);
}

/** For a listener, which cannot wrap what comes after it. */
export function continueAs(origin: Origin): void {
  origins.enterWith(origin);
}

/** Node would otherwise keep each file's storage, and visit it for every promise of the later files. */
export function forgetOrigins(): void {
  origins.disable();
}

export function newOrigin(kind: Origin['kind']): Origin {
  return { parent: origins.getStore(), kind };
}

/** The origin, its parent, and so on. */
export function chainOf(origin: Origin | undefined): Origin[] {
  const chain: Origin[] = [];
  for (let link = origin; link; link = link.parent) chain.push(link);
  return chain;
}

/** Runs the kit's own statements, which no sweep and no check should take for the service's. */
export function unseen<T>(work: () => T): T {
  return origins.run({ parent: undefined, kind: 'kit' }, work);
}

/** pg calls back in the async context of its socket, which belongs to whoever opened it. */
export function keepOrigin<Args extends unknown[]>(
  callback: (...args: Args) => unknown,
): (...args: Args) => void {
  const origin = origins.getStore();
  return (...args) => void origins.run(origin, callback, ...args);
}
