import { misuse } from '../../core/misuse';
import { runRound, sawNoStatement } from '../round';
import type { Port, Target } from '../sweepable';
import { watchCrossings, type Cross, type Crossing } from './crossings';
import { StopSignal } from './stop-signal';

export interface Scenario<World, Result> {
  /** Ports whose calls leave the service some other way than by SQL or HTTP, such as a publisher. */
  readonly ports?: readonly Port[];
  /** Also tells the service to stop at each crossing, as SIGTERM does, and starts it again before the check. */
  readonly stop?: boolean;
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
  readonly kind: 'before' | 'after' | 'stop';
  readonly name: string;
}

/** What a round did. */
interface Run {
  readonly crossings: readonly Crossing<unknown>[];
  readonly result: unknown;
}

const SWEEP = 'sweepFaults()';
/** Enough for work that backs off, or that takes one round for each of its steps. */
const RECOVERY_ROUNDS = 3;

/**
 * Nobody thinks of every failure, so this tries them all. It runs the scenario once to list its statements,
 * commits, calls and publishes, then fails each of them in turn, before and after its effect. After each
 * fault the app's jobs get time to recover, and the invariant is checked. Returns the faults that it tried.
 */
export async function sweepFaults<World, Result>(
  target: Target,
  scenario: Scenario<World, Result>,
): Promise<string[]> {
  const service = target.sweepable(SWEEP);
  if (scenario.stop && !service.stop) {
    throw misuse(
      `${service.name} cannot be told to stop here.`,
      'it is a slice, or an ownService whose `start` returns no `stop`.',
      'use fullContext(), or return the function that SIGTERM runs as `stop`.',
    );
  }

  const usual = await tryFault(target, scenario);
  if (service.mayHideStatements && !usual.crossings.some(({ statement }) => statement))
    throw sawNoStatement('`act`', service);

  const faults = chosenFaults(usual, scenario.stop ?? false);
  for (const fault of faults) await tryFault(target, scenario, fault, usual);
  return faults.map(({ name }) => name);
}

function chosenFaults({ crossings }: Run, withStop: boolean): Fault[] {
  const faultsOf = (...kinds: Fault['kind'][]): Fault[] =>
    crossings.flatMap(({ name }, index) =>
      kinds.map((kind) => ({
        crossing: index + 1,
        kind,
        name: `${kind === 'stop' ? 'stop at' : kind} crossing ${index + 1} of ${crossings.length}: ${name}`,
      })),
    );
  const all = [...faultsOf('before', 'after'), ...(withStop ? faultsOf('stop') : [])];
  const only = process.env.TEST_FAULT;
  const chosen = only ? all.filter(({ kind, crossing }) => only === `${kind}-${crossing}`) : all;
  if (chosen.length > 0) return chosen;
  throw new Error(
    `There is no fault to try: the scenario has ${crossings.length} crossings${only ? `, and TEST_FAULT is "${only}"` : ''}.`,
  );
}

function tryFault<World, Result>(
  target: Target,
  scenario: Scenario<World, Result>,
  fault?: Fault,
  usual?: Run,
): Promise<Run> {
  const crossings: Crossing<unknown>[] = [];
  const signal = fault?.kind === 'stop' ? new StopSignal(target.sweepable(SWEEP)) : undefined;

  const cross: Cross = async (crossing) => {
    const isStruck = crossings.push(crossing) === fault?.crossing;
    if (signal && isStruck) await signal.send(crossing);
    signal?.note(crossing);
    if (signal || !isStruck) return crossing.effect();
    if (fault?.kind === 'after') await crossing.effect().catch(() => undefined);
    return crossing.fail();
  };

  return runRound(SWEEP, target, {
    arrange: () => scenario.arrange(),
    watch: (service) => watchCrossings(service, scenario.ports ?? [], cross),
    act: (world) => signal?.around(() => scenario.act(world), usual?.result) ?? scenario.act(world),
    async check(world, result, service): Promise<Run> {
      for (let round = 0; round < RECOVERY_ROUNDS; round++) await service.recover();
      await scenario.check(world, result);
      if (fault && crossings.length < fault.crossing)
        throw new Error('That crossing was not reached. The scenario must do the same every time.');
      return { crossings, result };
    },
    heading:
      fault &&
      ((): string =>
        `With a ${signal ? '' : 'fault '}${fault.name}\nTo run it alone, set TEST_FAULT=${fault.kind}-${fault.crossing}`),
  });
}
