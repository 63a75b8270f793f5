import { setTimeout } from 'node:timers/promises';
import type pg from 'pg';
import type { Listener, Statement } from '../../taps/statements';
import { isInTransaction } from '../../taps/transactions';
import { Cost } from './cost';
import { Counters } from './counters';
import { shapeOf } from './sql-text';
import type { Tables } from './tables';

/** Tags of answers. These read nothing, and a SELECT of the kit's after them would forbid SET TRANSACTION. */
const PREPARES_A_TRANSACTION = ['BEGIN', 'START', 'SET', 'RESET', 'SHOW', 'LOCK', 'SAVEPOINT'];
const PATIENCE_MS = 2000;

/** Adds up what each statement of one round costs. */
export class Meter {
  /** By the shape of the statement. */
  readonly costs = new Map<string, Cost>();
  private readonly ofTransactions = new Map<pg.Client, Counters>();
  private readonly underWay = new Map<Promise<unknown>, Cost>();

  constructor(private readonly tables: Tables) {}

  readonly listener: Listener = (statement, send) => {
    const shape = shapeOf(statement.text);
    const cost = this.costs.get(shape) ?? new Cost(statement);
    this.costs.set(shape, cost);
    cost.times++;

    const result = this.measure(statement, send, cost);
    this.underWay.set(result, cost);
    return result.finally(() => this.underWay.delete(result));
  };

  /** The service does not wait for the meter after a cursor, and may never close one. */
  async finish(): Promise<void> {
    if (this.underWay.size === 0) return;
    await Promise.race([
      Promise.allSettled(this.underWay.keys()),
      setTimeout(PATIENCE_MS, 0, { ref: false }),
    ]);
    for (const cost of this.underWay.values()) cost.isIncomplete = true;
  }

  private async measure(
    statement: Statement,
    send: Parameters<Listener>[1],
    cost: Cost,
  ): Promise<pg.QueryResult> {
    const { client, aside } = statement;
    // The kit's statements fail on a lost connection or in a failed transaction. The service must get its own error.
    const counters =
      (isInTransaction(client) && this.ofTransactions.get(client)) ||
      (await Counters.start(statement, this.tables).catch(() => undefined));
    if (counters) this.ofTransactions.set(client, counters);

    const stopCounting = countRows(client);
    let answers: pg.QueryResult[] = [];
    try {
      const result = await send();
      answers = [result].flat().filter(({ command }) => command);
      return result;
    } finally {
      // After an error or a cursor, Postgres is not done. An empty statement waits for that.
      if (answers.length === 0) await aside(';').catch(() => undefined);
      const batches = stopCounting();
      const onlyPrepares =
        isInTransaction(client) &&
        answers.length > 0 &&
        answers.every(({ command }) => PREPARES_A_TRANSACTION.includes(command));
      const reads = onlyPrepares ? new Map() : await counters?.take().catch(() => undefined);
      cost.add(statement, batches, answers, reads);
    }
  }
}

/** Counts on the wire, where a cursor's rows show too. Stopping gives the rows of each batch that was fetched. */
function countRows({ connection }: pg.Client): () => number[] {
  const batches: number[] = [];
  let rows = 0;
  const onRow = (): unknown => rows++;
  const onPause = (): void => {
    batches.push(rows);
    rows = 0;
  };
  connection.on('dataRow', onRow).on('portalSuspended', onPause);
  return () => {
    connection.off('dataRow', onRow).off('portalSuspended', onPause);
    return [...batches, rows];
  };
}
