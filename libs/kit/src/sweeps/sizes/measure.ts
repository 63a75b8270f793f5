import type { KitConnection } from '../../postgres/kit-connection';
import { listenToStatements } from '../../taps/statements';
import { runRound, sawNoStatement } from '../round';
import type { Sweepable, Target } from '../sweepable';
import { WholeAct } from '../whole-act';
import type { Measurement } from './cost';
import { Meter } from './meter';
import { settleTables, type Tables } from './tables';

export const SWEEP = 'sweepSizes()';

/** What `sweepSizes` runs at each size. */
export interface SizeScenario<World, Result> {
  /** Stores about `size` rows. Use one `INSERT … generate_series`, since the last size is in the thousands. */
  arrange(size: number): World | PromiseLike<World>;
  /** What is measured. Have it assert its status, since a refused request costs nothing. */
  act(world: World): PromiseLike<Result>;
  /** For an action that may cost more when it gives more, such as an export: how many items it gave. */
  growsWith?(result: Result, world: World): number;
  /** Matches the SQL of statements that may read and return more rows, such as a count. They may not be sent more often. */
  readonly mayGrow?: RegExp;
  /** Less than one page, more than the largest page, and ten times that or more. */
  readonly sizes?: readonly [few: number, some: number, many: number];
}

export interface Run extends Measurement, Tables {
  readonly result: unknown;
}

/** One round. `judge` runs while its rows are still there. */
export function measure<World, Result, Verdict>(
  target: Target,
  scenario: SizeScenario<World, Result>,
  connection: KitConnection,
  size: number,
  judge: (run: Run) => Verdict | Promise<Verdict>,
): Promise<Verdict> {
  const callsTo = ({ stubs }: Sweepable): number[] => stubs.map(({ requests }) => requests.length);
  const whole = new WholeAct('may be slow');
  let tables: Tables;
  let meter: Meter;
  let callsBefore: number[];

  return runRound(SWEEP, target, {
    async arrange(service) {
      const world = await scenario.arrange(size);
      tables = await settleTables(connection);
      meter = new Meter(tables);
      callsBefore = callsTo(service);
      return { world };
    },
    watch: ({ databaseUrl }) =>
      listenToStatements(databaseUrl, (...sending) => whole.through(() => meter.listener(...sending))),
    act: ({ world }) => whole.run(() => scenario.act(world)),
    async check({ world }, result, service) {
      await meter.finish();
      const { costs } = meter;
      if (costs.size === 0) throw sawNoStatement('`act`', service);
      const calls = new Map(
        service.stubs.map(({ name, requests }, index) => [name, requests.length - (callsBefore[index] ?? 0)]),
      );
      const items = scenario.growsWith ? scenario.growsWith(result, world) : 1;
      if (!(items >= 0)) throw new Error(`\`growsWith\` gave ${items}. It must give a number of items.`);
      return judge({ ...tables, size, items: Math.max(1, items), costs, calls, result });
    },
  });
}
