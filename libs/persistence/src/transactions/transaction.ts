import { TransactionError } from '../errors';
import type { Session } from './session';
import { Turns } from './turns';

type Work<T> = (transaction: Transaction) => Promise<T>;

/**
 * A transaction, or a savepoint inside one. Savepoints on a connection form a stack, and rolling one back undoes
 * all that came after it. So while a nested transaction is open, all else in its parent waits for its turn.
 */
export class Transaction {
  private readonly turns = new Turns();
  private readonly depth: number;
  private hasWorkEnded = false;
  /** Why nothing more may be sent, not even what is waiting for its turn. */
  private refusal: Error | undefined;
  private abandonNested: ((refusal: Error) => void) | undefined;

  constructor(
    readonly session: Session,
    private readonly parent?: Transaction,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  async run<T>(work: Work<T>): Promise<T> {
    await this.begin();
    try {
      const result = await work(this);
      // What the work has started goes first, and what it starts from here on is too late.
      const committed = this.inTurn(() => this.send(() => this.commit()));
      this.hasWorkEnded = true;
      await committed;
      return result;
    } catch (error) {
      this.abandon(tooLate());
      // If even this fails, the parent cannot go on, and the pool closes the connection.
      await this.rollBack().catch((failure: Error) => this.parent?.abandon(failure));
      throw error;
    }
  }

  statement<T>(statement: () => Promise<T>): Promise<T> {
    return this.inTurn(() => this.send(statement));
  }

  nest<T>(work: Work<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const holdTurn = (passOn: (nothing?: unknown) => void): void => {
        const nested = new Transaction(this.session, this);
        this.abandonNested = (refusal): void => passOn(nested.abandon(refusal));
        void nested.run(work).then(resolve, reject).finally(passOn);
      };
      this.inTurn(() => new Promise(holdTurn)).catch(reject);
    });
  }

  /** Refuses all further statements, of nested work too, which may still be running. */
  abandon(refusal: Error): void {
    this.refusal ??= refusal;
    this.abandonNested?.(this.refusal);
  }

  private inTurn<T>(step: () => Promise<T>): Promise<T> {
    return this.hasWorkEnded ? Promise.reject(tooLate()) : this.turns.take(step);
  }

  private send<T>(statement: () => Promise<T>): Promise<T> {
    return this.session.send(() => {
      if (this.refusal) throw this.refusal;
      this.session.requireOpen();
      return statement();
    });
  }

  private begin(): Promise<unknown> {
    return this.parent
      ? this.parent.send(() => this.savepoint('SAVEPOINT'))
      : this.session.runner.startTransaction();
  }

  private async commit(): Promise<unknown> {
    await this.session.requireUnspoiled();
    return this.parent ? this.savepoint('RELEASE SAVEPOINT') : this.session.runner.commitTransaction();
  }

  private rollBack(): Promise<unknown> {
    return this.parent
      ? this.parent.send(() => this.savepoint('ROLLBACK TO SAVEPOINT'))
      : this.session.send(() => this.session.runner.rollbackTransaction());
  }

  private savepoint(command: string): Promise<unknown> {
    return this.session.runner.query(`${command} nested_${this.depth}`);
  }
}

function tooLate(): Error {
  return new TransactionError(
    'This work came after its transaction had ended, and was refused. Another branch of the transaction failed, or an await is missing.',
  );
}
