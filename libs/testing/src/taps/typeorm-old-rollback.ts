import type { DataSource } from 'typeorm';

/**
 * The rollback without `strict`. All code shares one runner, so every statement counts as inside a transaction,
 * and nothing is checked at a commit. Returns how to roll back.
 */
export async function shareOneRunner(dataSource: DataSource): Promise<() => Promise<void>> {
  const runner = dataSource.createQueryRunner();
  const release = runner.release.bind(runner);
  await runner.startTransaction();

  // In production a lone statement fails alone. Here it would spoil the test's transaction, so it gets a
  // savepoint. Savepoints cannot overlap on one connection, so lone statements take turns.
  const query = runner.query.bind(runner) as (...args: unknown[]) => Promise<unknown>;
  let turn: Promise<unknown> = Promise.resolve();
  async function alone(args: unknown[]): Promise<unknown> {
    await query('SAVEPOINT strata_alone');
    try {
      return await query(...args);
    } catch (error) {
      await query('ROLLBACK TO SAVEPOINT strata_alone');
      throw error;
    } finally {
      await query('RELEASE SAVEPOINT strata_alone');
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
