import type pg from 'pg';
import type { Listener, Statement } from '../../taps/statements';
import { isInTransaction } from '../../taps/transactions';
import { PLAN_AS_IF_LARGE } from './query-plan';
import type { Tables } from './tables';

/** What one statement cost in one round, over all the times that it was sent. */
export interface Cost {
  readonly example: Statement;
  times: number;
  rowsReturned: number;
  mostRowsAtOnce: number;
  rowsRead: number;
  /** An index that is walked from end to end hands over few rows, and shows only here. */
  indexPagesRead: number;
}

type Counters = Pick<Cost, 'rowsRead' | 'indexPagesRead'>;

const COMMENTS = /\/\*.*?\*\/|--[^\n]*/gs;
const READS_OR_WRITES = /^[\s(]*(SELECT|INSERT|UPDATE|DELETE|MERGE|WITH|TABLE)\b/i;

/** Postgres's own counters, so the reads of triggers and foreign keys count too. */
const COUNTERS = `
  SELECT (SELECT sum(pg_stat_get_xact_tuples_returned(id)) FROM unnest($1::oid[] || $2::oid[]) id) AS rows,
         (SELECT sum(pg_stat_get_xact_blocks_fetched(id)) FROM unnest($2::oid[]) id) AS pages`;

/** Adds up each statement's cost in `costs`. Statements that differ only in their values count as one. */
export function meterInto(costs: Map<string, Cost>, tables: Tables): Listener {
  return async (statement, send) => {
    const shape = shapeOf(statement.text);
    const nothing = { times: 0, rowsReturned: 0, mostRowsAtOnce: 0, rowsRead: 0, indexPagesRead: 0 };
    const cost = costs.get(shape) ?? { example: statement, ...nothing };
    costs.set(shape, cost);
    cost.times++;
    if (!READS_OR_WRITES.test(shape)) return send();

    return inTransaction(statement, async () => {
      // This fails in a transaction that has failed, and then so does the statement, with its own error.
      const before = await statement.aside(PLAN_AS_IF_LARGE).then(
        () => readCounters(statement, tables),
        () => undefined,
      );
      const result = await send();
      if (!before) return result;

      const after = await readCounters(statement, tables);
      const returned = [result].flat().reduce((sum, { rows }) => sum + rows.length, 0);
      cost.rowsReturned += returned;
      cost.mostRowsAtOnce = Math.max(cost.mostRowsAtOnce, returned);
      cost.rowsRead += after.rowsRead - before.rowsRead;
      cost.indexPagesRead += after.indexPagesRead - before.indexPagesRead;
      return result;
    });
  };
}

/** Postgres may clear the counters between transactions, so a lone statement gets one. */
async function inTransaction(
  { client, aside }: Statement,
  work: () => Promise<pg.QueryResult>,
): Promise<pg.QueryResult> {
  if (isInTransaction(client)) return work();
  await aside('BEGIN');
  try {
    return await work();
  } finally {
    // After an error, this rolls back.
    await aside('COMMIT');
  }
}

async function readCounters({ aside }: Statement, { tableIds, indexIds }: Tables): Promise<Counters> {
  const [counters] = (await aside(COUNTERS, [tableIds, indexIds])).rows as Record<string, string | null>[];
  return { rowsRead: Number(counters?.rows), indexPagesRead: Number(counters?.pages) };
}

function shapeOf(sql: string): string {
  return sql
    .replace(/'(?:[^']|'')*'|\$?\b\d+(\.\d+)?\b/g, '?')
    .replace(COMMENTS, '')
    .replace(/\?(\s*,\s*\?)+/g, '?')
    .replace(/(\([^()]*\))(\s*,\s*\([^()]*\))+/g, '$1');
}
