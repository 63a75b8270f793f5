import { misuse } from '../core/misuse';
import type { Catalogue } from '../postgres/catalogue';
import type { KitConnection } from '../postgres/kit-connection';
import type { Report } from './coverage';
import { withHeading } from './round';

const REMEDY = 'store them in `arrange`, which runs before each round.';

/**
 * Rows that were stored before the sweep, in a `beforeEach` say, are gone after its first round. If there were any,
 * this runs that round again without them. `courseOf` says what the service did in a round.
 */
export async function firstRound<Round>(
  connection: KitConnection,
  { tables }: Catalogue,
  report: Report,
  run: () => Promise<Round>,
  courseOf: (round: Round) => string,
): Promise<Round> {
  const counts = tables.map(({ rows }) => `(SELECT count(*) FROM ${rows})`);
  const countRows = async (): Promise<string[]> =>
    (await connection.value(`SELECT array_to_string(ARRAY[${counts.join()}]::bigint[], ',')`)).split(',');

  const before = await countRows();
  const first = await run();
  const after = await countRows();
  const lost = tables
    .filter((_table, at) => Number(before[at]) > Number(after[at]))
    .map(({ parts }) => parts[1]);
  if (lost.length === 0) return first;

  const problem = `found rows in ${lost.join(', ')} that reach only its first round.`;
  const second = await run().catch((error: Error) => {
    throw withHeading(`${report.sweep} ${problem} Remedy: ${REMEDY}`, error);
  });
  if (courseOf(first) === courseOf(second)) {
    report.warn(`${problem} If it needs them, ${REMEDY}`);
    return second;
  }
  throw misuse(
    `${report.sweep} ${problem}\nWith them: ${courseOf(first)}\nWithout them: ${courseOf(second)}`,
    'a `beforeEach` or an earlier line of the test stores them, and the database is reset after each round.',
    REMEDY,
  );
}
