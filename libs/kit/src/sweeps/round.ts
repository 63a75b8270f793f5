import { atCaller } from '../core/error-sites';
import { currentScope, startTestAgain } from '../core/lifecycle';
import { misuse } from '../core/misuse';
import type { Sweepable, Target } from './sweepable';

export interface Round<World, Result, Verdict> {
  arrange(service: Sweepable): World | PromiseLike<World>;
  /** Starts to watch the service, for as long as `act` runs. Returns how to stop. */
  watch?(service: Sweepable): () => void;
  act(world: World, service: Sweepable): Result | PromiseLike<Result>;
  check(world: World, result: Result, service: Sweepable): Verdict | PromiseLike<Verdict>;
  /** Says which round this is and how to run it alone. It goes above whatever the round fails with. */
  heading?(): string;
}

/**
 * What every sweep repeats: arrange, act, check, and then verify and reset everything as between two tests.
 * Returns what `check` returned. `sweep` names the caller in complaints.
 */
export async function runRound<World, Result, Verdict>(
  sweep: string,
  target: Target,
  round: Round<World, Result, Verdict>,
): Promise<Verdict> {
  const service = target.sweepable(sweep);
  const test = currentScope(sweep);
  // One case may end the scenario before it needs a stub that another case needs.
  test.wantsStubsUsed = false;

  /** Jest cannot stop a test that has timed out, so the sweep must, before it touches the next test's rows. */
  function requireSameTest(): void {
    if (test.ended) throw new Error(`The test ended while ${sweep} was running.`);
  }

  let isRunning = true;
  test.onEnd(() => {
    if (!isRunning || !round.heading) return;
    test.fail(withHeading(round.heading(), new Error('The test ran out of time in this round.')));
  });

  try {
    const world = await round.arrange(service);
    requireSameTest();
    const stopWatching = once(round.watch?.(service));
    test.onEnd(stopWatching);
    const result = await (async (): Promise<Result> => round.act(world, service))().finally(stopWatching);
    requireSameTest();
    const verdict = await round.check(world, result, service);
    requireSameTest();
    isRunning = false;
    await startTestAgain();
    return verdict;
  } catch (error) {
    isRunning = false;
    throw round.heading ? withHeading(round.heading(), error) : error;
  }
}

/** A sweep that saw nothing would pass whatever the code does. */
export function sawNoStatement(who: string, { name }: Pick<Sweepable, 'name'>): Error {
  return misuse(
    `${who} sent no statement to the database of ${name}, so there is nothing to sweep.`,
    'it was refused before it reached the database (a 401, 404 or 400), or its repository is mocked, ' +
      'or a double or a stub that it needs was made outside `arrange` and is gone after the first round, ' +
      'or the service uses a driver other than pg, or a copy of pg that the kit has not found.',
    'run it in a plain test and look at its reply. Have the service use the pg that a test can import.',
  );
}

/** Jest prints the stack, and for a failed `expect` only its own message, so this makes a plain error. */
export function withHeading(heading: string, error: unknown): Error {
  const { message = String(error), stack = message } = Object(error) as Partial<Error>;
  const frames = stack.includes(message) ? stack.replace(/^\w*Error: /, '') : `${message}\n${stack}`;
  // Vitest draws its diff from these.
  const { actual, expected, showDiff } = Object(error) as Record<string, unknown>;
  const fields = {
    stack: `${heading}\n\n${frames}`,
    ...(showDiff === true && { actual, expected, showDiff }),
  };
  return atCaller(Object.assign(new Error(`${heading}\n\n${message}`), fields));
}

function once(stop: (() => void) | undefined): () => void {
  return () => {
    stop?.();
    stop = undefined;
  };
}
