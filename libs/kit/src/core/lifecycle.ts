import { withRealTimers } from '../taps/fake-timers';
import { misuse } from './misuse';
import { runner, setRunner, type Runner } from './runner';
import { Scope } from './scope';

type Close = () => Promise<void>;

interface Lifecycle {
  /** Where the first copy of the kit lies. */
  readonly home: string;
  current?: Scope | undefined;
  testsEnded: number;
  preparations: Close[];
  keptForFile: Close[];
  /** What has to be ready before the file's first hook. */
  warmUp?: () => Promise<unknown>;
}

/** Time enough to download a Postgres image. */
const WARM_UP_MS = 300_000;

// On the global object, since `jest.resetModules` gives a test a second copy of this module.
const globals = globalThis as unknown as Record<symbol, unknown>;
const state = (globals[Symbol.for('strata.lifecycle')] ??= {
  home: __dirname,
  testsEnded: 0,
  preparations: [],
  keptForFile: [],
} satisfies Lifecycle) as Lifecycle;

// Each copy would know only its own doubles and statements.
if (state.home !== __dirname) {
  throw misuse(
    `Two copies of the kit are loaded: ${state.home} and ${__dirname}.`,
    "the runner's config and this file import it from different packages, such as strata-kit and strata-testing.",
    'import from one of them everywhere, and uninstall the other. strata-testing holds all of strata-kit.',
  );
}

/** Set by the shared Jest environment, which closes what is in it when the worker is done. */
const keptForWorker = globals[Symbol.for('strata.keptOpen')] as Close[] | undefined;

/** Called for each test file by the runner's adapter, so that no test has to remember to verify its doubles. */
export function registerHooks(hooks: Runner): void {
  setRunner(hooks);

  hooks.beforeAll(async () => {
    await state.warmUp?.();
  }, WARM_UP_MS);
  hooks.beforeEach(() => {
    state.current = new Scope();
    state.preparations = [];
  });
  hooks.afterEach(() => {
    state.testsEnded++;
    return endScope();
  });
  hooks.afterAll(async () => {
    for (const close of state.keptForFile.splice(0).reverse()) await close();
  });
}

export function currentScope(user: string): Scope {
  runner(user);
  if (state.current) return state.current;
  throw misuse(
    `${user} was used outside a test.`,
    'it is in the body of a describe, in beforeAll or in afterAll, and what it touches lasts one test. ' +
      'Or it is in a concurrent test, for which Jest runs no beforeEach.',
    'move it into the test, or into beforeEach. In a concurrent test, remove `.concurrent`.',
  );
}

export function scopeIfAny(): Scope | undefined {
  return state.current;
}

/** Lets code that runs outside any one test, such as start-up, have stubs of its own. */
export function inScope<T>(scope: Scope | undefined, work: () => T): T {
  const outer = state.current;
  state.current = scope;
  try {
    return work();
  } finally {
    state.current = outer;
  }
}

/** Like `beforeEach`, but `startTestAgain` repeats it. */
export function prepareEachTest(prepare: () => Promise<void>): void {
  runner('A slice or a test database').beforeEach(async () => {
    state.preparations.push(prepare);
    await withRealTimers(prepare);
  });
}

/** For slow work that must not count against the timeout of a test or a hook. */
export function warmUpWith(work: () => Promise<unknown>): void {
  state.warmUp = work;
}

/** Verifies and resets everything, as between two tests, for a test that runs its scenario many times. */
export async function startTestAgain(): Promise<void> {
  const requireSameTest = noteTest();
  await endScope().finally(() => {
    requireSameTest();
    state.current = new Scope();
  });
  for (const prepare of state.preparations) await withRealTimers(prepare).then(requireSameTest);
}

/** A runner cannot stop a test that has timed out. What this returns throws after that, before the next test is touched. */
export function noteTest(): () => void {
  const { testsEnded } = state;
  return () => {
    if (state.testsEnded !== testsEnded) throw new Error('The test ended while its work was still running.');
  };
}

/** For what outlives a test: closed with the worker, or with the file where modules are not shared. */
export function keepOpen(close: Close): void {
  (keptForWorker ?? state.keptForFile).push(() => withRealTimers(close));
}

async function endScope(): Promise<void> {
  const scope = state.current;
  // A test that has timed out may end after the next one has begun.
  await withRealTimers(() => scope?.end()).finally(() => {
    if (state.current === scope) state.current = undefined;
  });
}
