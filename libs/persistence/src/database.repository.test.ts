import type pg from 'pg';
import { openDatabase } from '../test/open-database';
import { isDatabaseUnavailable } from './errors';

describe('Database', () => {
  const database = openDatabase();

  it('survives a connection that breaks while the pool hands it over', async () => {
    const pool: pg.Pool = Reflect.get(database().dataSource.driver, 'master');
    const client = await pool.connect();

    expect(() => client.emit('error', new Error('The server is shutting down'))).not.toThrow();

    client.release(true);
  });

  it.each([
    ['SELECT pg_terminate_backend(pg_backend_pid()), pg_sleep(10)', true],
    ['SET LOCAL statement_timeout = 1; SELECT pg_sleep(10)', true],
    ['SELECT * FROM nowhere', false],
  ])('knows whether to try again after %s', async (sql, isUnavailable) => {
    const error = await database()
      .transaction(() => database().manager.query(sql))
      .catch((error: unknown) => error);

    expect(isDatabaseUnavailable(error)).toBe(isUnavailable);
    await database().ping();
  });
});
