import { withConnection } from '../../postgres/kit-connection';
import type { Statement } from '../../taps/statements';

/**
 * On a few thousand rows Postgres may read a whole table because that is quick enough. With these settings it
 * uses an index wherever one can serve, as it would on millions. They last until the transaction ends.
 */
export const PLAN_AS_IF_LARGE = `
  SET LOCAL enable_seqscan = off; SET LOCAL enable_hashjoin = off; SET LOCAL enable_mergejoin = off;
  SET LOCAL jit = off; SET LOCAL max_parallel_workers_per_gather = 0`;

/** The statement's plan, as lines. The statement itself is not run. */
export function planOf(
  { text, values }: Pick<Statement, 'text' | 'values'>,
  databaseUrl: string,
): Promise<string[]> {
  return withConnection(databaseUrl, async (connection) => {
    await connection.query(`BEGIN READ ONLY; ${PLAN_AS_IF_LARGE}`);
    const rows = await connection.query<{ 'QUERY PLAN': string }>(`EXPLAIN (COSTS OFF) ${text}`, [...values]);
    return rows.map((row) => row['QUERY PLAN']).filter((line) => !line.includes('Disabled: true'));
  }).catch((error: Error) => [`There is none: ${error.message}`]);
}
