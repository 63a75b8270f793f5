import type pg from 'pg';
import type { Statement } from '../../taps/statements';
import { isInTransaction } from '../../taps/transactions';
import { PLAN_AS_IF_LARGE, PLAN_AS_USUAL } from './query-plan';
import type { Tables } from './tables';

/** What Postgres read of one table. */
export interface Reads {
  readonly rows: number;
  /** An index that is walked from end to end hands over few rows, and shows only here. */
  readonly indexPages: number;
}

type Counts = Record<string, [rows: number, pages: number] | undefined>;

interface Reading {
  readonly seconds: number;
  /** What this connection has counted and not yet published, by the id of a table or an index. */
  readonly own: Counts | null;
  /** The same, plus all that any connection has published. */
  readonly all: Counts | null;
}

/** Outside a transaction, a connection publishes its counts and clears them, but at most once a second. */
const SURELY_UNPUBLISHED_SECONDS = 0.9;
const PUBLISH = 'SELECT pg_stat_force_next_flush()';

/**
 * Postgres's own counters on one connection, from one statement outside a transaction until it is outside again.
 * They need no SQL to be understood, and include triggers, functions, foreign keys and the work of a COMMIT.
 */
export class Counters {
  private constructor(
    private readonly statement: Statement,
    private readonly tables: Tables,
    private readonly startedAt: number,
    private last: Reading,
  ) {}

  /** Also has the connection plan as on large tables, until `take` finds it outside a transaction. */
  static async start(statement: Statement, tables: Tables): Promise<Counters> {
    if (isInTransaction(statement.client)) {
      const reading = await read(statement, tables, PLAN_AS_IF_LARGE);
      return new Counters(statement, tables, -Infinity, reading);
    }
    const reading = await read(statement, tables, PLAN_AS_IF_LARGE, PUBLISH);
    return new Counters(statement, tables, reading.seconds, { ...reading, own: null });
  }

  /** What was read since the last time, by the name of the table. */
  async take(): Promise<Map<string, Reads>> {
    const { statement, tables, last } = this;
    const isOver = !isInTransaction(statement.client);
    const now = await read(statement, tables, ...(isOver ? [PLAN_AS_USUAL, PUBLISH] : []));
    this.last = now;

    // Published counts may include those of a concurrent statement, so they serve only when nothing else is left.
    const wasPublished = isOver && !now.own && now.seconds - this.startedAt > SURELY_UNPUBLISHED_SECONDS;
    const source = wasPublished ? 'all' : 'own';
    const gain = (ids: readonly string[], at: 0 | 1): number =>
      ids.reduce(
        (sum, id) => sum + Math.max(0, (now[source]?.[id]?.[at] ?? 0) - (last[source]?.[id]?.[at] ?? 0)),
        0,
      );

    const reads = new Map<string, Reads>();
    for (const { id, name, indexIds } of tables.heaps) {
      const [rows, indexPages] = [gain([id, ...indexIds], 0), gain(indexIds, 1)];
      if (rows + indexPages > 0) reads.set(name, { rows, indexPages });
    }
    return reads;
  }
}

async function read({ aside }: Statement, { heaps }: Tables, ...first: string[]): Promise<Reading> {
  const ids = heaps.flatMap(({ id, indexIds }) => [id, ...indexIds]);
  // Reading pg_class leaves something to publish, without which the second would not start anew.
  const reading = `
    SELECT json_build_object(
      'seconds', extract(epoch FROM clock_timestamp()),
      'own', json_object_agg(oid, ARRAY[tuples, pages]) FILTER (WHERE tuples + pages > 0),
      'all', json_object_agg(oid, ARRAY[tuples + pg_stat_get_tuples_returned(oid), pages + pg_stat_get_blocks_fetched(oid)])
    )::text AS reading
    FROM pg_class, pg_stat_get_xact_tuples_returned(oid) tuples, pg_stat_get_xact_blocks_fetched(oid) pages
    WHERE oid = ANY ('{${ids.join()}}')`;
  const results = [await aside([...first, reading].join(';'))].flat() as pg.QueryResult<{
    reading: string;
  }>[];
  return JSON.parse(results.at(-1)?.rows[0]?.reading ?? '') as Reading;
}
