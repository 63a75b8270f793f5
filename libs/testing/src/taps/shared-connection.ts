import { misuse } from '@strata/kit/core/misuse';
import type pg from 'pg';
import { CHECK_AS_AT_COMMIT } from '../migrations/deferred-constraints';

const BEGIN = /^\s*(BEGIN|START TRANSACTION)\b[^;]*;?\s*$/i;
const COMMIT = /^\s*(COMMIT|END)( WORK| TRANSACTION)?\s*;?\s*$/i;
const ROLLBACK = /^\s*(ROLLBACK|ABORT)( WORK| TRANSACTION)?\s*;?\s*$/i;
const ISOLATION_LEVEL = /^\s*SET TRANSACTION ISOLATION LEVEL [a-z ]+;?\s*$/i;
const REMEDY = 'pass `{ commit: true }` to repositorySlice, which gives the app real connections.';

/**
 * Plays a whole pool on one connection that never commits. Each of the app's transactions, and each statement
 * outside one, becomes a savepoint. Savepoints cannot overlap, so they take turns.
 */
export class SharedConnection {
  private queue: Promise<unknown> = Promise.resolve();
  /** The lent connection whose turn it is. */
  private holder: { client: pg.Client; passOn: () => void } | undefined;
  private isInTransaction = false;
  private refusal: Error | undefined;

  constructor(
    private readonly real: pg.Client,
    /** The lent connection of the transaction whose work is calling, if any. */
    private readonly ambient: () => Promise<unknown> | undefined,
  ) {
    real.on('error', this.onLoss);
  }

  lend(): [client: pg.Client, release: () => void] {
    const client: pg.Client = Object.assign(Object.create(this.real) as pg.Client, {
      on: this.real.on.bind(this.real),
      off: this.real.off.bind(this.real),
      removeListener: this.real.off.bind(this.real),
      // A stream is an object, and cannot wait for a turn.
      query: (sql: string | pg.Submittable, values?: unknown[]) =>
        typeof sql === 'string'
          ? this.query(client, sql, values).then((result) => result ?? { rows: [] })
          : this.real.query(sql),
    });
    const release = (): void => {
      if (this.holder?.client === client) this.undo().catch(() => undefined);
    };
    return [client, release];
  }

  async rollBack(): Promise<void> {
    this.real.off('error', this.onLoss);
    if (this.refusal) return;
    this.refuseAll(new Error('This statement came after its test had ended. Is an await missing?'));
    await this.real.query('ROLLBACK');
  }

  private async query(client: pg.Client, sql: string, values?: unknown[]): Promise<unknown> {
    if (this.holder?.client === client && this.isInTransaction) {
      if (COMMIT.test(sql)) return this.commit();
      if (ROLLBACK.test(sql)) return this.undo();
      return ISOLATION_LEVEL.test(sql) ? undefined : this.send(sql, values);
    }
    if (COMMIT.test(sql) || ROLLBACK.test(sql)) return undefined;

    await this.begin(client, sql);
    this.isInTransaction = BEGIN.test(sql);
    if (this.isInTransaction) return undefined;
    const result = await this.send(sql, values).catch((error: unknown) => this.undoAndThrow(error));
    await this.commit();
    return result;
  }

  private async begin(client: pg.Client, sql: string): Promise<void> {
    const ambient = await this.ambient();
    if (ambient && ambient === this.holder?.client) throw besideItsTransaction(sql);

    await new Promise<void>((start) => {
      const hold = (passOn: (nothing?: unknown) => void): void => {
        this.holder = { client, passOn };
        start();
      };
      this.queue = this.queue.then(() => new Promise(hold));
    });
    await this.send('SAVEPOINT strata_turn').catch((error: unknown) => this.undoAndThrow(error));
  }

  private async commit(): Promise<void> {
    await this.send(`${CHECK_AS_AT_COMMIT}; RELEASE SAVEPOINT strata_turn`).catch((error: unknown) =>
      this.undoAndThrow(error),
    );
    this.passOn();
  }

  private async undo(): Promise<void> {
    this.isInTransaction = false;
    await this.send('ROLLBACK TO SAVEPOINT strata_turn; RELEASE SAVEPOINT strata_turn').finally(() =>
      this.passOn(),
    );
  }

  private async undoAndThrow(error: unknown): Promise<never> {
    await this.undo().catch(() => undefined);
    throw error;
  }

  private passOn(): void {
    const { holder } = this;
    this.holder = undefined;
    this.isInTransaction = false;
    holder?.passOn();
  }

  private send(sql: string, values?: unknown[]): Promise<unknown> {
    return this.refusal ? Promise.reject(this.refusal) : this.real.query(sql, values);
  }

  private refuseAll(refusal: Error): void {
    this.refusal ??= refusal;
    this.passOn();
  }

  /** Postgres ends a transaction that waits too long, which is how a wait for a turn that never comes ends. */
  private readonly onLoss = (error: Error): void =>
    this.refuseAll(
      misuse(
        `The rolled-back slice lost its connection: ${error.message}`,
        'an open transaction waited for other work on the database, and here they take turns.',
        REMEDY,
      ),
    );
}

function besideItsTransaction(sql: string): Error {
  return misuse(
    `The work of a transaction sent this outside the transaction, where a rollback would not undo it: ${sql}`,
    'a repository took `database.table()` or `database.manager` once and kept it, or it uses `database.dataSource`.',
    `ask \`database\` at each use. If the statement is meant to stay outside, ${REMEDY}`,
  );
}
