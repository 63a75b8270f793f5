import { AsyncLocalStorage } from 'node:async_hooks';

const storage = new AsyncLocalStorage<string>();

/** Every log line and outbound call that `work` causes carries the id, with no parameter passed along. */
export function withCorrelationId<T>(id: string, work: () => T): T {
  return storage.run(id, work);
}

/** For work that is stored now and finished later, under the id of the request that asked for it. */
export function currentCorrelationId(): string | undefined {
  return storage.getStore();
}

/** Whether an id from outside is safe to put in a header and a log line. */
export function isUsableCorrelationId(id: string): boolean {
  return /^[ -~]{1,200}$/.test(id);
}
