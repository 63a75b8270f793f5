import type { KitConnection } from '../../postgres/kit-connection';
import { databaseNameIn, listenToStatements } from '../../taps/statements';
import { runRound, sawNoStatement } from '../round';
import type { Sweepable, Target } from '../sweepable';
import { describeResult, type Snapshot } from './end-state';
import { LockWatcher } from './lock-watcher';
import { Race } from './race';
import type { Actor, RaceScenario } from './scenario';
import type { Outcome } from './serial-orders';
import { Stage } from './stage';
import { actorName, tableOf } from './step-table';
import { judgeWaits, withoutServerErrors } from './wrong-waits';

export const SWEEP = 'sweepRaces()';

/** What all the rounds of one sweep share. */
export interface Setting<World> {
  readonly target: Target;
  readonly service: Sweepable;
  readonly scenario: RaceScenario<World, readonly Actor<World>[]>;
  readonly connection: KitConnection;
  readonly takeSnapshot: (results: readonly unknown[]) => Promise<Snapshot>;
}

export interface Tried {
  readonly race: Race;
  readonly heading: string;
  /** There is none if the scenario has only a `check`. */
  readonly outcome: Outcome | undefined;
}

/** One round, and all the checks that need no other round to compare it with. */
export function trySchedule<World>(setting: Setting<World>, plan: string): Promise<Tried> {
  const { target, service, scenario, connection, takeSnapshot } = setting;
  const stage = new Stage(databaseNameIn(service.databaseUrl), new LockWatcher(connection));
  const race = new Race(stage, plan);
  const names = scenario.actors.map((_actor, index) => actorName(index));
  const heading = (): string =>
    race.name
      ? `With the schedule ${race.name}\n\n${tableOf(names, stage.steps)}\n\nTo run it alone, set TEST_SCHEDULE=${race.name}`
      : 'Before the actors started';

  return runRound(SWEEP, target, {
    arrange: () => scenario.arrange?.() as World,
    watch() {
      const stopListening = listenToStatements(service.databaseUrl, stage.hold);
      return (): void => {
        stopListening();
        stage.open();
      };
    },
    act: (world) =>
      race
        .run(
          new Map(
            scenario.actors.map((actor, index) => [
              actorName(index),
              (): PromiseLike<unknown> => actor(world),
            ]),
          ),
        )
        .finally(() => judgeWaits(stage.steps, scenario)),
    async check(world, results): Promise<Tried> {
      const [first = ''] = race.name;
      if (!stage.steps.some(({ actor }) => actor === first))
        throw sawNoStatement(
          `Actor ${first}, which gave ${describeResult(results[names.indexOf(first)])},`,
          service,
        );

      let outcome: Outcome | undefined;
      if (scenario.observe) outcome = { observed: await scenario.observe(world, results) };
      else if (!scenario.check) outcome = { snapshot: await takeSnapshot(withoutServerErrors(results)) };
      await scenario.check?.(world, results);
      return { race, heading: heading(), outcome };
    },
    heading,
  });
}
