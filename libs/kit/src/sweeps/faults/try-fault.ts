import type pg from 'pg';
import { misuse } from '../../core/misuse';
import { watchUnhandledRejections } from '../../taps/unhandled-rejections';
import type { Report } from '../coverage';
import { noteConnections } from '../kept-connections';
import { runRound } from '../round';
import type { Port, Target } from '../sweepable';
import { WholeAct } from '../whole-act';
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

export interface Fault {
  /** Which crossing, counted from 1. */
  readonly crossing: number;
  /** `after` means that the effect happened and the reply was lost. */
  readonly kind: 'before' | 'after' | 'stop';
  readonly name: string;
}

/** What a round did. */
export interface Run {
  readonly crossings: readonly Crossing<unknown>[];
  readonly result: unknown;
  readonly hasWritten: boolean;
}

export const SWEEP = 'sweepFaults()';

/** Enough for work that backs off, or that takes one round for each of its steps. */
const RECOVERY_ROUNDS = 3;

/** One round. Without a fault, it only lists the crossings. */
export function tryFault<World, Result>(
  target: Target,
  scenario: Scenario<World, Result>,
  report: Report,
  fault?: Fault,
  usual?: Run,
): Promise<Run> {
  const crossings: Crossing<unknown>[] = [];
  const signal = fault?.kind === 'stop' ? new StopSignal(target.sweepable(SWEEP)) : undefined;
  const whole = new WholeAct();
  let hasWritten = false;
  let crash: Error | undefined;
  const aim = fault && placeOf(usual?.crossings.slice(0, fault.crossing) ?? []);
  let hasStruck = false;

  const cross: Cross = async (crossing) => {
    crossings.push(crossing);
    const isStruck = aim !== undefined && !hasStruck && placeOf(crossings) === aim;
    if (isStruck) hasStruck = true;
    if (signal && isStruck) await signal.send(crossing);
    signal?.note(crossing);
    if (signal || !isStruck) {
      const answer = await crossing.effect();
      hasWritten ||= isWrite(answer);
      return answer;
    }
    if (fault?.kind === 'after') await crossing.effect().catch(() => undefined);
    return crossing.fail();
  };

  async function act(world: World): Promise<Result> {
    const requireConnectionsBack = noteConnections();
    const run = (): Promise<Result> => whole.run(() => scenario.act(world));
    const stopWatching = watchUnhandledRejections((reason) => (crash ??= unawaited(reason)));
    try {
      const result = await (signal?.around(run, usual?.result) ?? run());
      if (crash) throw crash;
      if (whole.isCutShort) report.skipped.add('Work that went on for seconds after the reply.');
      else await requireConnectionsBack();
      return result;
    } catch (error) {
      await requireConnectionsBack('at once').catch(() => undefined);
      throw crash ?? error;
    } finally {
      stopWatching();
    }
  }

  return runRound(SWEEP, target, {
    arrange: () => scenario.arrange(),
    watch: (service) =>
      watchCrossings(
        service,
        scenario.ports ?? [],
        (crossing) => whole.through(() => cross(crossing)),
        () => (crash ??= unheardError()),
      ),
    act,
    async check(world, result, service): Promise<Run> {
      for (let round = 0; round < RECOVERY_ROUNDS; round++) await service.recover();
      await scenario.check(world, result);
      if (fault && !hasStruck)
        throw new Error('That crossing was not reached. The scenario must do the same every time.');
      return { crossings, result, hasWritten };
    },
    heading:
      fault &&
      ((): string =>
        `With a ${signal ? '' : 'fault '}${fault.name}\nTo run it alone, set TEST_FAULT=${fault.kind}-${fault.crossing}`),
  });
}

/** Tells the last of these crossings from all others, in every round. */
function placeOf(crossings: readonly Crossing<unknown>[]): string {
  const last = crossings.at(-1)?.channel;
  return `${last} ${crossings.filter(({ channel }) => channel === last).length}`;
}

function isWrite(answer: unknown): boolean {
  const { command = '', rowCount } = Object(answer) as Partial<pg.QueryResult>;
  return /^(INSERT|UPDATE|DELETE|MERGE)$/.test(command) && rowCount !== 0;
}

function unawaited(reason: unknown): Error {
  return misuse(
    `A rejection would have ended the process, since nothing awaited it in time: ${String(reason)}`,
    'the service or `act` starts a promise, and waits for something else before it awaits that one.',
    'await both with Promise.all, or give the first a .catch() where it is started.',
  );
}

function unheardError(): Error {
  return misuse(
    "The lost connection would have ended the process: nothing listens for its 'error' event.",
    "the service took it with pool.connect(), and pg's pool does not listen while a connection is out.",
    "add pool.on('connect', (client) => client.on('error', () => {})), or that listener to a lone client. The statement still fails.",
  );
}
