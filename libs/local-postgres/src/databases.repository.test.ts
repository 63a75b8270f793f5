import { Client } from 'pg';
import { databaseUrl, ensureDatabase } from './databases';
import { startLocalPostgres, type LocalPostgres } from './local-postgres';

describe('ensureDatabase', () => {
  let server: LocalPostgres;
  beforeAll(async () => (server = await startLocalPostgres({ durable: false })));
  afterAll(() => server.stop());

  it('gives callers that race the same database', async () => {
    const urls = await Promise.all([1, 2, 3, 4].map(() => ensureDatabase(server.url, 'raced')));

    expect(await Promise.all(urls.map(nameAt))).toEqual(['raced', 'raced', 'raced', 'raced']);
  });

  it.each(['send-money', 'Émile 100%', 'a"; DROP DATABASE postgres; --'])(
    'keeps the name %s as text',
    async (name) => {
      const url = await ensureDatabase(server.url, name);

      expect(await nameAt(url)).toBe(name);
    },
  );
});

describe('databaseUrl', () => {
  it('keeps the credentials and the options', () => {
    expect(databaseUrl('postgres://u:p%40@db:5433/postgres?sslmode=require', 'bank')).toBe(
      'postgres://u:p%40@db:5433/bank?sslmode=require',
    );
  });

  it.each(['', '..', 'what?', 'é'.repeat(32)])(
    'refuses "%s", which would lead to another database',
    (name) => {
      expect(() => databaseUrl('postgres://db/postgres', name)).toThrow('cannot name a database');
    },
  );
});

async function nameAt(url: string) {
  const client = new Client(url);
  await client.connect();
  const { rows } = await client.query('SELECT current_database()').finally(() => client.end());
  return rows[0].current_database;
}
