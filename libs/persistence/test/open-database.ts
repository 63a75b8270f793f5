import { Logger } from '@strata/domain';
import { lenientMock, testDatabase } from '@strata/testing';
import { CreateIdempotencyKeys, CreateOutbox, Database, IdempotencyKeyRow, migrate, OutboxRow } from '../src';

const schema = {
  entities: [IdempotencyKeyRow, OutboxRow],
  migrations: [CreateIdempotencyKeys, CreateOutbox],
};

/** A real database with this lib's own tables, empty before each test. */
export function openDatabase() {
  const server = testDatabase('persistence', { migrate: (url) => migrate(url, schema) });
  let database: Database;

  beforeAll(async () => {
    database = new Database({
      url: server.url,
      poolSize: 5,
      timeoutMs: 10_000,
      schema,
      logger: lenientMock(Logger),
    });
    await database.connect();
  });
  afterAll(() => database.close());

  return () => database;
}
