import { Logger } from '@strata/domain';
import { mock, testDatabase, whenCalled } from '@strata/kit';
import pg from 'pg';
import type { QueryRunner } from 'typeorm';
import { migrate } from './migrate';

describe('migrate', () => {
  const database = testDatabase('migrate', { migrate: async () => undefined });

  afterEach(async () => {
    const client = new pg.Client(database.url);
    await client.connect();
    await client
      .query('DROP TABLE IF EXISTS things, migrations; DROP TYPE IF EXISTS size')
      .finally(() => client.end());
  });

  it('runs a migration once when replicas start together', async () => {
    const schema = schemaOf('CREATE TABLE things ()');

    const applied = await Promise.all(Array.from({ length: 4 }, () => migrate(database.url, schema)));

    expect(applied.flat()).toEqual(['Step1790000000000']);
  });

  it('applies none when one fails', async () => {
    await expect(migrate(database.url, schemaOf('CREATE TABLE things ()', 'NOT SQL'))).rejects.toThrow(
      'syntax error',
    );

    expect(await migrate(database.url, schemaOf('CREATE TABLE things ()'))).toHaveLength(1);
  });

  it('commits after a migration that asks for it, so that the next can use its enum value', async () => {
    const steps = [
      `CREATE TYPE size AS ENUM ('small')`,
      `ALTER TYPE size ADD VALUE 'large'`,
      `SELECT 'large'::size`,
    ];
    await migrate(database.url, schemaOf(...steps.slice(0, 1)));
    await expect(migrate(database.url, schemaOf(...steps))).rejects.toThrow('unsafe use of new value');

    const schema = schemaOf(...steps);
    Object.assign(schema.migrations[1]!.prototype, { commitAfter: true });

    expect(await migrate(database.url, schema)).toEqual(['Step1790000000001', 'Step1790000000002']);
    expect(await migrate(database.url, schema)).toEqual([]);
  });

  it.each(['statement_timeout', 'query_timeout', 'lock_timeout'])(
    'lets replicas queue for a migration that is longer than the %s in their URL',
    async (timeout) => {
      const schema = schemaOf('SELECT pg_sleep(0.6)');
      const url = `${database.url}?${timeout}=300`;

      const applied = await Promise.all([migrate(url, schema), migrate(url, schema)]);

      expect(applied.flat()).toEqual(['Step1790000000000']);
    },
  );

  it('lets requests pass while a long reader holds its table, and finishes after that reader', async () => {
    const schema = schemaOf('CREATE TABLE things ()', 'ALTER TABLE things ADD name text');
    await migrate(database.url, schemaOf('CREATE TABLE things ()'));
    const [backup, request] = [new pg.Client(database.url), new pg.Client(database.url)];
    await Promise.all([backup.connect(), request.connect()]);
    await backup.query('BEGIN; SELECT FROM things');
    const logger = mock(Logger);
    const gaveWay = new Promise((resolve) => whenCalled(logger.warn).thenAnswer(resolve).anyTimes());

    const deployment = migrate(database.url, schema, logger);

    expect(await gaveWay).toMatchObject({ statement: 'ALTER TABLE things ADD name text' });
    expect((await request.query('SELECT * FROM things')).fields).toEqual([]);
    await Promise.all([backup.end(), request.end()]);
    expect(await deployment).toEqual(['Step1790000000001']);
  });

  function schemaOf(...statements: string[]) {
    const migrations = statements.map(
      (sql, index) =>
        class {
          name = `Step${1_790_000_000_000 + index}`;
          up = (runner: QueryRunner) => runner.query(sql);
          down = async () => undefined;
        },
    );
    return { entities: [], migrations };
  }
});
