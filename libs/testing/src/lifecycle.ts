import { misuse } from './misuse';
import { Scope } from './scope';

type Close = () => Promise<void>;

/** Set by the shared Jest environment, which closes what is in it when the worker is done. */
const keptForWorker = Reflect.get(globalThis, Symbol.for('strata.keptOpen')) as Close[] | undefined;
const keptForFile: Close[] = [];

let current: Scope | undefined;
let preparations: Close[] = [];

/** Called for each test file by the Jest config, so that no test has to remember to verify its doubles. */
export function registerHooks(): void {
  beforeEach(() => {
    // Jest runs no afterEach between the beforeEach hooks of `test.concurrent`.
    if (current) throw new Error('The kit runs one test at a time in a worker. Remove `.concurrent`.');
    current = new Scope();
    preparations = [];
  });
  afterEach(endScope);
  afterAll(async () => {
    for (const close of keptForFile.splice(0).reverse()) await close();
  });
}

export function currentScope(user: string): Scope {
  if (current) return current;
  throw misuse(
    `${user} was used outside a test.`,
    'it is in the body of a describe, in beforeAll or in afterAll, and what it touches lasts one test.',
    'move it into the test, or into beforeEach.',
  );
}

export function scopeIfAny(): Scope | undefined {
  return current;
}

/** Lets code that runs outside any one test, such as start-up, have stubs of its own. */
export function inScope<T>(scope: Scope | undefined, work: () => T): T {
  const outer = current;
  current = scope;
  try {
    return work();
  } finally {
    current = outer;
  }
}

/** Like `beforeEach`, but `startTestAgain` repeats it. */
export function prepareEachTest(prepare: () => Promise<void>): void {
  beforeEach(async () => {
    preparations.push(prepare);
    await prepare();
  });
}

/** Verifies and resets everything, as between two tests, for a test that runs its scenario many times. */
export async function startTestAgain(): Promise<void> {
  await endScope().finally(() => (current = new Scope()));
  for (const prepare of preparations) await prepare();
}

/** For what outlives a test: closed with the worker, or with the file under `TEST_ISOLATION=file` and coverage. */
export function keepOpen(close: Close): void {
  (keptForWorker ?? keptForFile).push(close);
}

async function endScope(): Promise<void> {
  await current?.end().finally(() => (current = undefined));
}
