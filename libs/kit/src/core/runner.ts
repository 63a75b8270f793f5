import { misuse } from './misuse';

type Hook = (work: () => unknown, timeoutMs?: number) => void;

/** All that the kit asks of a test runner. Its adapter, in libs/kit/jest or libs/kit/vitest, hands this over for each test file. */
export interface Runner {
  readonly beforeAll: Hook;
  readonly beforeEach: Hook;
  readonly afterEach: Hook;
  readonly afterAll: Hook;
  /** No two workers that run at the same time have the same. */
  readonly workerId: string | undefined;
  testFile(): string | undefined;
}

// On the global object, since `jest.resetModules` gives a test a second copy of this module.
const KEY = Symbol.for('strata.runner');
const PACKAGE =
  /[\\/]strata-kit[\\/]/.test(__dirname) || process.env.VITEST ? 'strata-kit' : 'strata-testing';

export function setRunner(adapter: Runner): void {
  Reflect.set(globalThis, KEY, adapter);
}

/** `user` names what needs it, in the complaint. */
export function runner(user = 'The kit'): Runner {
  const adapter = Reflect.get(globalThis, KEY) as Runner | undefined;
  if (adapter) return adapter;
  throw misuse(
    `${user} needs the kit's hooks, and the test runner has not registered them.`,
    'the config of this file does not set the kit up, or a flag or a later line replaces its set-up files.',
    `export withStrata(yourConfig), from '${PACKAGE}/${process.env.VITEST ? 'vitest' : 'jest'}'. A project with a config file of its own needs it there.`,
  );
}
