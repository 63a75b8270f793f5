import type { Token } from '@strata/app';
import { startTestAgain } from '../lifecycle';
import type { FullContext } from '../slices/full-context';
import { watchBoundaries, type Cross } from './boundaries';

export interface Scenario<World, Result> {
  /** Ports whose calls leave the service some other way than by SQL or HTTP, such as a publisher. */
  readonly ports?: readonly Token[];
  /** Runs on empty databases before each round. No fault strikes here. */
  arrange(): World | Promise<World>;
  /** The fault strikes here, so do not expect any one status. */
  act(world: World): PromiseLike<Result>;
  /** The invariant: what must hold whichever way it went. */
  check(world: World, result: Result): void | Promise<void>;
}

interface Fault {
  /** Which crossing, counted from 1. */
  readonly crossing: number;
  /** `after` means that the effect happened and the reply was lost. */
  readonly when: 'before' | 'after';
}

/** Enough for work that backs off, or that takes one round for each of its steps. */
const RECOVERY_ROUNDS = 3;

/**
 * Nobody thinks of every failure, so this tries them all. It runs the scenario once to list its statements,
 * commits, calls and publishes, then fails each of them in turn, before and after its effect. After each
 * fault the app's jobs get time to recover, and the invariant is checked. Returns the faults that it tried.
 */
export async function sweepFaults<World, Result>(
  app: FullContext,
  scenario: Scenario<World, Result>,
): Promise<string[]> {
  const crossings = await runRound(app, scenario, undefined);
  const faults = chosenFaults(crossings);

  const tried: string[] = [];
  for (const fault of faults) {
    const name = `${fault.when} crossing ${fault.crossing} of ${crossings.length}: ${crossings[fault.crossing - 1]}`;
    try {
      const reached = await runRound(app, scenario, fault);
      if (reached.length < fault.crossing)
        throw new Error('That crossing was not reached. The scenario must do the same every time.');
    } catch (error) {
      const { message, stack = '' } = error as Error;
      const heading = `With a fault ${name}\nTo run it alone, set TEST_FAULT=${fault.when}-${fault.crossing}\n\n`;
      throw Object.assign(new Error(heading + message), {
        stack: heading + stack.replace(/^\w*Error: /, ''),
      });
    }
    tried.push(name);
  }
  return tried;
}

function chosenFaults(crossings: readonly string[]): Fault[] {
  const all = crossings.flatMap((_name, index) =>
    (['before', 'after'] as const).map((when) => ({ crossing: index + 1, when })),
  );
  const only = process.env.TEST_FAULT;
  const chosen = only ? all.filter(({ when, crossing }) => only === `${when}-${crossing}`) : all;
  if (chosen.length > 0) return chosen;
  throw new Error(
    `There is no fault to try: the scenario has ${crossings.length} crossings${only ? `, and TEST_FAULT is "${only}"` : ''}.`,
  );
}

/** Returns the crossings that the round made. */
async function runRound<World, Result>(
  app: FullContext,
  scenario: Scenario<World, Result>,
  fault: Fault | undefined,
): Promise<string[]> {
  const { context, test } = app.borrowed('sweepFaults()');
  test.wantsStubsUsed = false;

  const crossings: string[] = [];
  const cross: Cross = async (name, effect, fail) => {
    if (crossings.push(name) !== fault?.crossing) return effect();
    if (fault.when === 'after') await effect().catch(() => undefined);
    return fail();
  };

  const world = await scenario.arrange();
  const stopWatching = watchBoundaries(context, scenario.ports ?? [], cross);
  const result = await Promise.resolve(scenario.act(world)).finally(stopWatching);

  for (let round = 0; round < RECOVERY_ROUNDS; round++) {
    app.clock.advance({ hours: 1 });
    await app.runJobs();
  }
  await scenario.check(world, result);
  await startTestAgain();
  return crossings;
}
