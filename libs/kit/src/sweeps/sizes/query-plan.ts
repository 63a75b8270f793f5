import { withConnection, type KitConnection } from '../../postgres/kit-connection';
import type { Statement } from '../../taps/statements';
import { splitStatements } from './sql-text';

const SETTINGS = Object.entries({
  enable_seqscan: 'off',
  enable_hashjoin: 'off',
  enable_mergejoin: 'off',
  jit: 'off',
  max_parallel_workers_per_gather: '0',
});

/**
 * On a few thousand rows Postgres may read a whole table because that is quick enough. With these settings it
 * uses an index wherever one can serve, as it would on millions.
 */
export const PLAN_AS_IF_LARGE = SETTINGS.map(([name, value]) => `SET ${name} = ${value}`).join(';');
export const PLAN_AS_USUAL = SETTINGS.map(([name]) => `RESET ${name}`).join(';');

/** One step of a plan, as EXPLAIN gives it in JSON. Numbers of rows are for one loop. */
export interface Step {
  readonly 'Node Type': string;
  readonly 'Relation Name'?: string;
  readonly Schema?: string;
  readonly Strategy?: string;
  readonly 'Parent Relationship'?: string;
  readonly Output?: readonly string[];
  readonly Filter?: string;
  readonly 'Join Filter'?: string;
  readonly 'Plan Rows': number;
  readonly 'Actual Rows'?: number;
  readonly 'Actual Loops'?: number;
  readonly 'Rows Removed by Filter'?: number;
  readonly 'Rows Removed by Join Filter'?: number;
  readonly Plans?: readonly Step[];
}

export interface Plan {
  /** The last step of each statement in the string. None if Postgres has no plan for it, as for a CALL. */
  readonly roots: readonly Step[];
  readonly lines: readonly string[];
}

/** Runs the statement once more and rolls it back, to learn where its rows go. */
export function planOf({ text, values }: Statement, databaseUrl: string): Promise<Plan> {
  return withConnection(databaseUrl, async (connection) => {
    await connection.query(`${PLAN_AS_IF_LARGE}; SET lock_timeout = 200; SET statement_timeout = 3000`);
    const plan = { roots: [] as Step[], lines: [] as string[] };
    for (const part of splitStatements(text)) {
      const lines = await explain(connection, 'COSTS OFF', part, values);
      if (!lines) continue;
      // A write may not be possible twice. Then the planner's estimates must do.
      const [json] =
        (await explain(connection, 'ANALYZE, TIMING OFF, VERBOSE, FORMAT JSON', part, values)) ??
        (await explain(connection, 'VERBOSE, FORMAT JSON', part, values)) ??
        [];
      const explained = (typeof json === 'string' ? JSON.parse(json) : (json ?? [])) as { Plan?: Step }[];
      plan.roots.push(...explained.flatMap(({ Plan }) => Plan ?? []));
      plan.lines.push(...lines.map(String).filter((line) => !line.includes('Disabled: true')));
    }
    return plan;
  });
}

async function explain(
  connection: KitConnection,
  options: string,
  sql: string,
  values: readonly unknown[],
): Promise<unknown[] | undefined> {
  await connection.query('BEGIN');
  const rows = await connection
    .query<{ 'QUERY PLAN': unknown }>(`EXPLAIN (${options}) ${sql}`, [...values])
    .catch(() => undefined);
  await connection.query('ROLLBACK');
  return rows?.map((row) => row['QUERY PLAN']);
}
