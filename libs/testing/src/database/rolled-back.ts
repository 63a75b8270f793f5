import type { DataSource } from 'typeorm';

/**
 * Sends all that the data source does through one open transaction, and returns how to roll it back.
 * The app's own transactions become savepoints inside it.
 */
export async function beginRolledBack(dataSource: DataSource): Promise<() => Promise<void>> {
  const runner = dataSource.createQueryRunner();
  const release = runner.release.bind(runner);
  await runner.startTransaction();

  // In production a lone statement fails alone. Here it would spoil the test's transaction, so it gets a
  // savepoint. Savepoints cannot overlap on one connection, so lone statements take turns.
  const query = runner.query.bind(runner) as (...args: unknown[]) => Promise<unknown>;
  let turn: Promise<unknown> = Promise.resolve();
  async function alone(args: unknown[]): Promise<unknown> {
    await query('SAVEPOINT lone_statement');
    try {
      return await query(...args);
    } catch (error) {
      await query('ROLLBACK TO SAVEPOINT lone_statement');
      throw error;
    } finally {
      await query('RELEASE SAVEPOINT lone_statement');
    }
  }

  Object.assign(runner, {
    release: () => Promise.resolve(),
    query(...args: unknown[]): Promise<unknown> {
      if (Reflect.get(runner, 'transactionDepth') > 1 || /^SAVEPOINT/.test(String(args[0])))
        return query(...args);
      const result = turn.then(() => alone(args));
      turn = result.catch(() => undefined);
      return result;
    },
  });
  dataSource.createQueryRunner = (): typeof runner => runner;

  return async () => {
    Reflect.deleteProperty(dataSource, 'createQueryRunner');
    await query('ROLLBACK').finally(release);
  };
}
