import { scopeIfAny } from '../../core/lifecycle';
import type { KitConnection } from '../../postgres/kit-connection';
import { gatePools } from '../../taps/pools';
import { databaseNameIn, listenToStatements } from '../../taps/statements';
import type { Report } from '../coverage';
import { noteConnections } from '../kept-connections';
import { describeResult, statusOf } from '../reply';
import { runRound, sawNoStatement } from '../round';
import type { Sweepable, Target } from '../sweepable';
import type { EndState, Row } from './end-state';
import { LockWatcher } from './lock-watcher';
import { SHIFT_IDS, type Masks } from './masks';
import { Race } from './race';
import type { Actor, RaceScenario } from './scenario';
import { Stage } from './stage';
import { actorName, tableOf } from './step-table';
import { refuseServerErrors, refuseWrongSteps } from './wrong-rounds';

export const SWEEP = 'sweepRaces()';

/** What all the rounds of one sweep share. */
export interface Setting<World> {
  readonly target: Target;
  readonly service: Sweepable;
  readonly scenario: RaceScenario<World, readonly Actor<World>[]>;
  readonly connection: KitConnection;
  readonly report: Report;
  readonly masks: Masks;
  readonly hasSequences: boolean;
  readonly readRows: () => Promise<Row[]>;
  readonly isRefused: (result: unknown) => boolean;
  /** The longest that an actor took for one step when nobody stood in its way. */
  slowestStepMs: number;
}

/** A plan to follow, or an order in which the actors run one after another. */
type Wanted =
  | { readonly plan: string; readonly isSerial?: boolean }
  | { readonly order: readonly string[]; readonly ofAbsent?: readonly unknown[] };

export interface Tried {
  readonly race: Race;
  readonly heading: string;
  /** In which the actors started. */
  readonly order: readonly string[];
  readonly results: readonly unknown[];
  /** The statuses, and the number of statements. */
  readonly course: string;
  /** Known only of a serial order. */
  readonly hasWritten: boolean;
  /** There is none if the scenario has only a `check`. */
  readonly outcome: { readonly observed: unknown } | EndState | undefined;
}

/** One round, and all the checks that need no other round to compare it with. */
export function trySchedule<World>(setting: Setting<World>, wanted: Wanted): Promise<Tried> {
  const { target, service, scenario, connection, masks, readRows } = setting;
  const names = scenario.actors.map((_actor, index) => actorName(index));
  const {
    plan = '',
    isSerial = false,
    order = names,
    ofAbsent,
  } = 'plan' in wanted
    ? { ...wanted, order: names, ofAbsent: undefined }
    : { ...wanted, plan: '', isSerial: true };
  const stage = new Stage(databaseNameIn(service.databaseUrl), new LockWatcher(connection));
  const race = new Race(stage, plan, isSerial ? undefined : setting.slowestStepMs);
  const usesRows = !scenario.observe && !scenario.check;
  let arranged: Row[] = [];

  const heading = (): string => {
    if (!race.name) return 'Before the actors started';
    const alone = ofAbsent ? '' : `\n\nTo run it alone, set TEST_SCHEDULE=${race.name}`;
    const noRace = isSerial ? '\nThis is no race: the actors ran one after another.' : '';
    return `With the schedule ${race.name}\n\n${tableOf(names, stage.steps)}${alone}${noRace}`;
  };

  async function act(world: World): Promise<unknown[]> {
    const requireConnectionsBack = noteConnections();
    const actorOf = (name: string): Actor<World> => scenario.actors[names.indexOf(name)] as Actor<World>;
    const results = await race
      .run(new Map(order.map((name) => [name, (): PromiseLike<unknown> => actorOf(name)(world)])))
      .finally(() => refuseWrongSteps(stage.steps, scenario))
      .finally(() => stage.open())
      .catch(async (error: unknown) => {
        // The next test must not meet this one's locks. After a hang, a rollback could hang too.
        if (!scopeIfAny()?.stuck) await requireConnectionsBack().catch(() => undefined);
        throw error;
      });
    await requireConnectionsBack();
    return names.map((name, at) => (order.includes(name) ? results[order.indexOf(name)] : ofAbsent?.[at]));
  }

  async function check(world: World, results: unknown[]): Promise<Tried> {
    const started = [...new Set(race.name.toUpperCase())];
    const [first = ''] = started;
    if (isSerial && !ofAbsent && !stage.steps.some(({ actor }) => actor === first))
      throw sawNoStatement(
        `Actor ${first}, which gave ${describeResult(results[names.indexOf(first)])},`,
        service,
      );
    refuseServerErrors(results, setting);
    if (isSerial) setting.slowestStepMs = Math.max(setting.slowestStepMs, race.slowestStepMs);

    const rows = usesRows || isSerial ? await readRows() : [];
    const cells = Object.fromEntries(results.map((result, at) => [actorName(at), describeResult(result)]));
    let outcome: Tried['outcome'] = usesRows
      ? { arranged, rows, results: { source: 'results', cells, counted: {} } }
      : undefined;
    if (scenario.observe) outcome = { observed: await scenario.observe(world, results) };
    if (!ofAbsent) await checkInvariant(world, results);

    const course = `${results.map((result) => statusOf(result) ?? 'an answer').join(' and ')} after ${stage.steps.length} statements`;
    const hasWritten = JSON.stringify(rows) !== JSON.stringify(arranged);
    return { race, heading: heading(), order: started, results, course, hasWritten, outcome };
  }

  /** An actor that goes on after its reply may be noting the moment of its statement, which a late reply would falsify. */
  async function checkInvariant(world: World, results: unknown[]): Promise<void> {
    try {
      await scenario.check?.(world, results);
    } catch (error) {
      const noter = [...race.lateRepliers].find(
        (name) => statusOf(results[names.indexOf(name)]) === undefined,
      );
      if (!noter) throw error;
      setting.report.warn(
        `saw \`check\` fail with the schedule ${race.name}, in which the reply to ${noter} comes late. ` +
          `${noter} has code of its own after that reply, which may be the cause. Have it return the reply, and this fails the test.`,
      );
    }
  }

  return runRound(SWEEP, target, {
    async arrange() {
      const world = (await scenario.arrange?.()) as World;
      if (masks.areIdsShifted) await connection.query(SHIFT_IDS);
      if (usesRows || isSerial) arranged = await readRows();
      return world;
    },
    watch() {
      const stops = [
        listenToStatements(service.databaseUrl, stage.hold),
        gatePools(stage.holdCheckout),
        (): void => stage.open(),
      ];
      return (): void => stops.forEach((stop) => stop());
    },
    act,
    check,
    heading,
  });
}
