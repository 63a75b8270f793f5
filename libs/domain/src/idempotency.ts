/** Identifies a request, so that `Idempotency` can tell a repeat from a new one. */
export interface IdempotencyKey {
  /** Keys are per caller, so that nobody can collide with, or read, another's outcome. */
  readonly caller: string;
  readonly key: string;
  /** Stands for the request, to notice a key that comes back with another one. */
  readonly fingerprint: string;
}

/** Lets a caller repeat a request whose answer was lost, without repeating its effect. */
export abstract class Idempotency {
  /**
   * Runs `work` in one transaction with the key. A repeat gets the first result, which must survive JSON,
   * or the first `DomainError`. Any other error stores nothing. Without a key, `work` simply runs.
   */
  abstract once<T>(key: IdempotencyKey | undefined, work: () => Promise<T>): Promise<T>;
}
