import { misuse } from '../../core/misuse';
import { abridge, listenToStatements } from '../../taps/statements';
import { runRound, sawNoStatement } from '../round';
import type { Sweepable, Target } from '../sweepable';
import { findGrowth, type Growth, type Measurement, type Measurements } from './growth';
import { meterInto, type Cost } from './meter';
import { planOf } from './query-plan';
import { settleTables, type Tables } from './tables';

export interface SizeScenario<World, Result> {
  /** Stores about `size` rows. Use one `INSERT … generate_series`, since the last size is in the thousands. */
  arrange(size: number): World | PromiseLike<World>;
  /** What is measured. Have it assert its status, since a refused request costs nothing. */
  act(world: World): PromiseLike<Result>;
  /** For an action that may cost more when it gives more, such as an export: how many items it gave. */
  growsWith?(result: Result, world: World): number;
  /** Less than one page, more than the largest page, and ten times that or more. */
  readonly sizes?: readonly [few: number, some: number, many: number];
}

/** What the action cost at one size. */
export interface SizeCost {
  readonly size: number;
  readonly statements: number;
  readonly rowsRead: number;
  /** The largest answer to one statement, which is what the service holds in memory. */
  readonly mostRowsAtOnce: number;
}

const SIZES = [3, 300, 6000] as const;

/**
 * On the three rows of an ordinary test, every query is fast. This runs one action on little and on much data,
 * and fails if its statements, its calls or the rows that Postgres reads grow. It counts, and never times.
 */
export async function sweepSizes<World, Result>(
  target: Target,
  scenario: SizeScenario<World, Result>,
): Promise<SizeCost[]> {
  const [few, some, many] = scenario.sizes ?? SIZES;
  if (!(few > 0 && some > few && many >= some * 10)) {
    throw new Error(
      `The sizes ${few}, ${some} and ${many} must rise, and the last must be ten times the second or more.`,
    );
  }

  const { databaseUrl } = target.sweepable('sweepSizes()');
  const atFew = await measure(target, scenario, few, (measurement) => measurement);
  const atSome = await measure(target, scenario, some, (measurement) => measurement);
  const all = await measure(target, scenario, many, async (atMany) => {
    if (atMany.rows <= atSome.rows && atMany.items <= atSome.items) throw dataDidNotGrow(atMany.rows);
    const measurements: Measurements = [atFew, atSome, atMany];
    const growth = findGrowth(measurements);
    if (growth) throw await describe(growth, measurements, databaseUrl);
    return measurements;
  });

  // Later tests would walk over the thousands of deleted rows.
  await settleTables(databaseUrl);
  return all.map(totalOf);
}

/** One round. `judge` runs while its rows are still there. */
function measure<World, Result, Verdict>(
  target: Target,
  scenario: SizeScenario<World, Result>,
  size: number,
  judge: (measurement: Measurement & Tables) => Verdict | Promise<Verdict>,
): Promise<Verdict> {
  const costs = new Map<string, Cost>();
  const callsTo = ({ stubs }: Sweepable): number[] => stubs.map(({ requests }) => requests.length);
  let tables: Tables;
  let callsBefore: number[];

  return runRound('sweepSizes()', target, {
    async arrange(service) {
      const world = await scenario.arrange(size);
      tables = await settleTables(service.databaseUrl);
      callsBefore = callsTo(service);
      return { world };
    },
    watch: ({ databaseUrl }) => listenToStatements(databaseUrl, meterInto(costs, tables)),
    act: ({ world }) => scenario.act(world),
    check({ world }, result, service) {
      if (costs.size === 0) throw sawNoStatement('`act`', service);
      const calls = new Map(
        service.stubs.map(({ name, requests }, index) => [name, requests.length - (callsBefore[index] ?? 0)]),
      );
      const items = scenario.growsWith ? scenario.growsWith(result, world) : 1;
      if (!(items >= 0)) throw new Error(`\`growsWith\` gave ${items}. It must give a number of items.`);
      return judge({ ...tables, size, items: Math.max(1, items), costs, calls });
    },
  });
}

function dataDidNotGrow(rows: number): Error {
  return misuse(
    `The database held ${rows} rows at the largest size, and no fewer at the size before.`,
    '`arrange` does not use its argument, or its rows were not committed.',
    'store about `size` rows in `arrange(size)`.',
  );
}

async function describe(growth: Growth, measurements: Measurements, databaseUrl: string): Promise<Error> {
  const { problem, likelyCause, remedy, counts, cost } = growth;
  const table = measurements.map(({ size }, index) => `size ${size}: ${counts[index]}`).join(',  ');
  const evidence = cost
    ? [abridge(cost.example.text, 500), '', 'Its plan:', ...(await planOf(cost.example, databaseUrl))]
    : [];
  const indented = [table, '', ...evidence].map((line) => line && `  ${line}`).join('\n');
  return misuse(
    `${problem}\n\n${indented}\n`,
    likelyCause,
    `${remedy} If it must grow with its result, pass \`growsWith\`.`,
  );
}

function totalOf({ size, costs }: Measurement): SizeCost {
  const all = [...costs.values()];
  return {
    size,
    statements: all.reduce((sum, { times }) => sum + times, 0),
    rowsRead: all.reduce((sum, { rowsRead }) => sum + rowsRead, 0),
    mostRowsAtOnce: Math.max(...all.map(({ mostRowsAtOnce }) => mostRowsAtOnce)),
  };
}
