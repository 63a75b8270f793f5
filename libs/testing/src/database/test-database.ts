import { currentScope, prepareEachTest } from '../lifecycle';
import { query } from './query';
import { prepareCleaning, workerDatabase } from './worker-database';

interface TestDatabaseOptions {
  /** Runs before the first test of each file, on a database that earlier files may have migrated. */
  readonly migrate: (url: string) => Promise<unknown>;
  /** Tables that keep their rows between tests. By default, TypeORM's `migrations`. */
  readonly keep?: readonly string[];
}

/** A real database that each test finds empty, for a service that is not built with `defineApp`. */
export function testDatabase(
  name: string,
  { migrate, keep = ['migrations'] }: TestDatabaseOptions,
): { readonly url: string } {
  let url: string | undefined;
  let clean: () => Promise<unknown>;

  beforeAll(async () => {
    const own = (url = await workerDatabase(name));
    await migrate(own);
    clean = await prepareCleaning((sql) => query(own, sql), keep);
  });
  prepareEachTest(async () => void (await clean()));

  return {
    get url(): string {
      if (url === undefined) currentScope(`The URL of the test database ${name}`);
      return url as string;
    },
  };
}
