import { currentScope, prepareEachTest } from '../core/lifecycle';
import { runner } from '../core/runner';
import { withRealTimers } from '../taps/fake-timers';
import { prepareReset, type Reset } from './reset';
import { workerDatabase } from './worker-database';

interface TestDatabaseOptions {
  /** Runs before the first test of each file, on a database that earlier files may have migrated. */
  readonly migrate: (url: string) => Promise<unknown>;
  /** Tables that the reset leaves alone, such as `audit.log` or `"SequelizeMeta"`. By default, those of migration tools. */
  readonly keep?: readonly string[];
}

/** A real database that is reset before each test, for a service that is not built with `defineApp`. */
export function testDatabase(name: string, { migrate, keep }: TestDatabaseOptions): { readonly url: string } {
  let url: string | undefined;
  let reset: Reset | undefined;

  runner().beforeAll(() =>
    withRealTimers(async () => {
      const own = (url = await workerDatabase(name));
      reset = await prepareReset(own, () => migrate(own), keep);
    }),
  );
  prepareEachTest(async () => reset?.run());
  runner().afterAll(() => withRealTimers(async () => reset?.close()));

  return {
    get url(): string {
      if (url === undefined) currentScope(`The URL of the test database ${name}`);
      return url as string;
    },
  };
}
