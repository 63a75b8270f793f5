import { misuse } from '../../core/misuse';
import { readCatalogue } from '../../postgres/catalogue';
import { withConnection } from '../../postgres/kit-connection';
import { abridge } from '../../taps/statements';
import { Report, type Coverage } from '../coverage';
import { firstRound } from '../first-round';
import { describeResult, isTurnedAway, statusOf } from '../reply';
import type { Target } from '../sweepable';
import { sum, type Measurement, type Measurements } from './cost';
import { failureOf } from './finding';
import { RowJudge } from './growth';
import { measure, SWEEP, type Run, type SizeScenario } from './measure';
import { findRepeats } from './repeats';
import { settleTables } from './tables';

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
): Promise<SizeCost[] & Coverage> {
  const [few, some, many] = scenario.sizes ?? SIZES;
  if (!(few > 0 && some > few && many >= some * 10)) {
    throw new Error(
      `The sizes ${few}, ${some} and ${many} must rise, and the last must be ten times the second or more.`,
    );
  }

  const { databaseUrl } = target.sweepable(SWEEP);
  const report = new Report(SWEEP);
  return withConnection(databaseUrl, async (connection) => {
    const runAt = (size: number): Promise<Run> => measure(target, scenario, connection, size, (run) => run);
    const atFew = await firstRound(
      connection,
      await readCatalogue(connection),
      report,
      () => runAt(few),
      courseOf,
    );
    const atSome = await runAt(some);
    const all = await measure(target, scenario, connection, many, async (atMany) => {
      if (atMany.rows <= atSome.rows && atMany.items <= atSome.items) throw dataDidNotGrow(atMany.rows);
      const runs = [atFew, atSome, atMany] as const;
      reportCoverage(runs, scenario.mayGrow, report);
      await judge(runs, scenario.mayGrow, databaseUrl, report);
      return runs;
    });

    // Later tests would walk over the thousands of deleted rows.
    await settleTables(connection);
    return report.attachTo(all.map(totalOf));
  });
}

async function judge(
  runs: Measurements,
  mayGrow: RegExp | undefined,
  databaseUrl: string,
  report: Report,
): Promise<void> {
  const repeats = findRepeats(runs, report);
  const repeated = new Set(repeats.map(({ cost }) => cost));
  const growth = await new RowJudge(runs, databaseUrl, report).findGrowth(repeated, mayGrow);
  // The cause comes before its echoes: rows that were not limited, then the statements sent for each of them.
  if (growth.length + repeats.length > 0) throw failureOf([...growth, ...repeats], runs);
}

function reportCoverage(runs: readonly [Run, Run, Run], mayGrow: RegExp | undefined, report: Report): void {
  const [, some, many] = runs;
  if (isTurnedAway(some.result) && isTurnedAway(many.result))
    report.warn(`may test nothing: \`act\` is turned away with ${describeResult(many.result)}.`);

  for (const [name, calls] of many.calls) if (calls > 0) report.covered.add(`Calls to ${name}`);
  for (const cost of many.costs.values()) {
    report.covered.add(cost.name());
    if (cost.isIncomplete) report.skipped.add(`Its reads, since it failed or did not end: ${cost.name()}`);
  }
  for (const [shape, cost] of runs.flatMap(({ costs }) => [...costs]))
    if (!many.costs.has(shape)) report.skipped.add(`Not sent at the largest size: ${cost.name()}`);

  if (many.items > some.items) report.masked.add('Rows that grow no faster than `growsWith`.');
  if (mayGrow && ![...many.costs.values()].some(({ example }) => example.text.search(mayGrow) >= 0))
    report.warn(`saw no statement that \`mayGrow\` matches: ${mayGrow}`);
}

/** Leaves out how often each statement was sent, which rows from before the sweep may rightly change. */
function courseOf({ result, costs }: Run): string {
  const statements = [...costs.keys()].map((shape) => abridge(shape)).sort();
  return [statusOf(result), ...statements].filter(Boolean).join('; ');
}

function dataDidNotGrow(rows: number): Error {
  return misuse(
    `The database held ${rows} rows at the largest size, and no fewer at the size before.`,
    '`arrange` does not use its argument, or its rows were not committed.',
    'store about `size` rows in `arrange(size)`.',
  );
}

function totalOf({ size, costs }: Measurement): SizeCost {
  const all = [...costs.values()];
  return {
    size,
    statements: sum(all.map(({ times }) => times)),
    rowsRead: sum(all.map((cost) => cost.read('rows'))),
    mostRowsAtOnce: Math.max(...all.map(({ mostRowsAtOnce }) => mostRowsAtOnce)),
  };
}
