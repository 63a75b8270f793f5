import type pg from 'pg';
import type { Statement } from '../../taps/statements';
import type { Step } from './step-table';

const CANCELLED = '57014';
const DEADLOCK = '40P01';

/** An actor's statement. The race says when it goes to Postgres, and when the actor hears the answer. */
export class HeldStatement {
  state: 'held' | 'sent' | 'answered' = 'held';
  /** It was cancelled to end a deadlock. */
  isVictim = false;
  /** Its actor hears the answer only when the race chooses it again. */
  isAnswerHeld = false;
  /** What the actor awaits. */
  readonly delivery: Promise<pg.QueryResult>;

  private answer: Promise<pg.QueryResult> | undefined;
  private resolve: (answer: Promise<pg.QueryResult>) => void = () => undefined;

  constructor(
    readonly statement: Statement,
    readonly step: Step,
    /** How many choices had been made when it came. */
    readonly turn: number,
    private readonly sendNow: () => Promise<pg.QueryResult>,
  ) {
    this.delivery = new Promise((resolve) => (this.resolve = resolve));
  }

  get pid(): number {
    return pidOf(this.statement);
  }

  send(): Promise<pg.QueryResult> {
    if (this.answer) return this.answer;
    this.state = 'sent';
    this.answer = this.sendNow()
      .then((result) => {
        // A cursor or a stream has no command yet. It hears from pg itself, so there is nothing to hold.
        if (result.command === '') this.isAnswerHeld = false;
        return result;
      })
      .catch((error: pg.DatabaseError) => this.fail(error))
      .finally(() => (this.state = 'answered'));
    this.answer.catch(() => undefined);
    return this.answer;
  }

  deliver(): void {
    this.resolve(this.send());
  }

  private async fail(error: pg.DatabaseError): Promise<never> {
    // Postgres reports an error before it frees the locks. Once it has answered again, they are free.
    await this.statement.aside('').catch(() => undefined);
    if (this.isVictim && error.code === CANCELLED)
      Object.assign(error, { code: DEADLOCK, message: 'deadlock detected' });
    this.step.error = error.message;
    this.step.isDeadlock = error.code === DEADLOCK;
    throw error;
  }
}

export function pidOf({ client }: Statement): number {
  return Reflect.get(client, 'processID') as number;
}
