import fc from 'fast-check';
import pg from 'pg';
import { ownService, sweepRaces } from '../src';
import { startTestAgain } from '../src/core/lifecycle';
import { FRESH_ROWS, racesByOracle, SQL, type Program } from './race-oracle';

/** For a long search: TEST_RUNS=300 TEST_SEED=7 npx jest race-oracle */
const [numRuns, seed] = [Number(process.env.TEST_RUNS ?? 3), Number(process.env.TEST_SEED ?? 1)];

const program: fc.Arbitrary<Program> = fc.record({
  level: fc.constantFrom(null, 'READ COMMITTED', 'REPEATABLE READ', 'SERIALIZABLE'),
  steps: fc.array(
    fc.record({
      verb: fc.constantFrom(...(Object.keys(SQL) as (keyof typeof SQL)[])),
      key: fc.constantFrom(1, 1, 2),
    }),
    { minLength: 2, maxLength: 2 },
  ),
});

const LOST_UPDATE: Program = {
  level: 'READ COMMITTED',
  steps: [
    { verb: 'read', key: 1 },
    { verb: 'write', key: 1 },
  ],
};

describe('sweepRaces, on random transactions', () => {
  let pool: pg.Pool;
  const service = ownService({
    name: 'cells',
    async migrate(connectionString) {
      pool = new pg.Pool({ connectionString });
      await pool.query('CREATE TABLE IF NOT EXISTS cells (key int PRIMARY KEY, value int)');
    },
    start: () => ({ http: () => undefined, stop: () => pool.end() }),
  });

  const actorOf =
    ({ level, steps }: Program) =>
    async () => {
      const client = await pool.connect();
      const reads: number[] = [];
      try {
        if (level) await client.query(`BEGIN ISOLATION LEVEL ${level}`);
        for (const { verb, key } of steps) {
          const { rows } = await client.query(
            SQL[verb],
            SQL[verb].includes('$2') ? [key, reads.at(-1) ?? 0] : [key],
          );
          reads.push(...rows.map(({ value }) => value));
        }
        if (level) await client.query('COMMIT');
        return reads;
      } catch {
        await client.query('ROLLBACK');
        return 'aborted';
      } finally {
        client.release();
      }
    };

  async function racesBySweep(programs: Program[]) {
    await startTestAgain();
    const sweep = sweepRaces(service, {
      arrange: () => service.sql(FRESH_ROWS),
      actors: programs.map(actorOf),
      refused: (result) => result === 'aborted',
      // Enough for every order of six statements.
      maxSwitches: 4,
      maxSchedules: Infinity,
    });
    return sweep.then(
      ({ cutShort }) => cutShort ?? false,
      ({ message }: Error) => /No serial order|The actors deadlock/.test(message) || message,
    );
  }

  it(
    'gives the verdict of an oracle that tries every order',
    async () => {
      const verdicts = new Set<boolean>();

      await fc.assert(
        fc.asyncProperty(program, program, async (...programs) => {
          const races = await racesByOracle(pool.options.connectionString!, programs);
          verdicts.add(races);

          expect(await racesBySweep(programs)).toBe(races);
        }),
        { numRuns, seed, examples: [[LOST_UPDATE, LOST_UPDATE]] },
      );

      expect(verdicts).toEqual(new Set([true, false]));
    },
    40_000 * numRuns,
  );
});
