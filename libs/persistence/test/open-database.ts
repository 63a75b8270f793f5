import { Logger } from '@strata/domain';
import { lenientMock, testDatabase } from '@strata/kit';
import type { QueryRunner } from 'typeorm';
import {
  CreateIdempotencyKeys,
  CreateOutbox,
  Database,
  IdempotencyKeyRow,
  migrate,
  OutboxRow,
  type DatabaseOptions,
} from '../src';

class CreateNotes {
  name = 'CreateNotes1790000000003';
  up = (runner: QueryRunner) => runner.query('CREATE TABLE notes (note text UNIQUE)');
  down = async () => undefined;
}

const schema = {
  entities: [IdempotencyKeyRow, OutboxRow],
  migrations: [CreateIdempotencyKeys, CreateOutbox, CreateNotes],
};

/** A real database with this lib's own tables and one for notes, empty before each test. */
export function openDatabase(options: Partial<DatabaseOptions> = {}) {
  const server = testDatabase('persistence', { migrate: (url) => migrate(url, schema) });
  let database: Database;

  beforeAll(async () => {
    database = new Database({
      url: server.url,
      poolSize: 5,
      timeoutMs: 10_000,
      schema,
      logger: lenientMock(Logger),
      ...options,
    });
    await database.connect();
  });
  afterAll(() => database.close());

  return () => database;
}

export function addNote(database: Database, note: string) {
  return database.manager.query('INSERT INTO notes VALUES ($1)', [note]);
}

export async function notesIn(database: Database) {
  const rows = await database.manager.query<{ note: string }[]>('SELECT note FROM notes');
  return rows.map(({ note }) => note).sort();
}
