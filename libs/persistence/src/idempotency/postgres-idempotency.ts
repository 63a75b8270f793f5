import { Clock, DomainError, type Idempotency, type IdempotencyKey } from '@strata/domain';
import { inject, injectable } from 'inversify';
import { Database } from '../database';
import { IdempotencyKeyRow, type StoredOutcome } from './idempotency-key.schema';

/** `Idempotency` on Postgres. It stores the key and the outcome in the same transaction as the work. */
@injectable()
export class PostgresIdempotency implements Idempotency {
  constructor(
    @inject(Database) private readonly database: Database,
    @inject(Clock) private readonly clock: Clock,
  ) {}

  async once<T>(key: IdempotencyKey | undefined, work: () => Promise<T>): Promise<T> {
    if (!key) return work();

    const outcome = await this.database.transaction(async () =>
      (await this.claim(key)) ? this.runAndStore(key, work) : this.firstOutcome(key),
    );
    if ('result' in outcome) return outcome.result as T;
    throw new DomainError(outcome.refusal.code, outcome.refusal.message, outcome.refusal.details);
  }

  /** While another transaction holds the same key, Postgres makes this wait for its commit or rollback. */
  private async claim({ caller, key, fingerprint }: IdempotencyKey): Promise<boolean> {
    const claimed = await this.database.manager.query<unknown[]>(
      `INSERT INTO idempotency_keys (caller, key, fingerprint, created_at) VALUES ($1, $2, $3, $4)
       ON CONFLICT DO NOTHING RETURNING key`,
      [caller, key, fingerprint, this.clock.now()],
    );
    return claimed.length > 0;
  }

  private async runAndStore(
    { caller, key }: IdempotencyKey,
    work: () => Promise<unknown>,
  ): Promise<StoredOutcome> {
    let outcome: StoredOutcome;
    try {
      // A savepoint: a refusal undoes the work, and keeps the key.
      outcome = { result: (await this.database.transaction(work)) ?? null };
    } catch (error) {
      if (!(error instanceof DomainError)) throw error;
      outcome = { refusal: { code: error.code, message: error.message, details: error.details } };
    }

    await this.database.manager.query(
      'UPDATE idempotency_keys SET outcome = $3 WHERE caller = $1 AND key = $2',
      [caller, key, JSON.stringify(outcome)],
    );
    return outcome;
  }

  private async firstOutcome({ caller, key, fingerprint }: IdempotencyKey): Promise<StoredOutcome> {
    const first = await this.database.table(IdempotencyKeyRow).findOneByOrFail({ caller, key });
    if (first.fingerprint !== fingerprint) {
      throw new DomainError(
        'IDEMPOTENCY_KEY_REUSED',
        'This Idempotency-Key was first used for another request.',
      );
    }
    return first.outcome as StoredOutcome;
  }
}
