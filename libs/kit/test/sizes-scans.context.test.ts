import type pg from 'pg';
import { sweepSizes } from '../src';
import { aSizedShop } from './sizes-shop';

const shop = aSizedShop();
const { arrange, ask, sweepOf, onOneConnection } = shop;
const SCAN = 'SELECT id FROM posts WHERE score = -1';
const FOUND = /reads more rows.*size 6000: 6000.*It reads more of: posts/s;

it.each([
  ['after a comment', `-- an author's posts\n${SCAN} AND 'a' = 'a'`],
  ['among several statements', `SET LOCAL statement_timeout = 2000; ${SCAN}`],
  ['in a cursor', `BEGIN; DECLARE c CURSOR FOR ${SCAN}; FETCH 100 FROM c; COMMIT`],
  ['in a block', "DO 'BEGIN PERFORM posts_on(1); END'"],
])('finds a scan %s', async (_name, sql) => {
  await expect(sweepOf(sql)).rejects.toThrow(FOUND);
});

it('finds the scan of a statement so slow that Postgres publishes its counters', async () => {
  const sweep = sweepSizes(shop, {
    arrange: (size) => arrange(size).then(() => (size === 6000 ? 1.1 : 0)),
    act: (seconds) => ask(`SELECT pg_sleep($1), (${SCAN})`, [seconds]),
  });

  await expect(sweep).rejects.toThrow(FOUND);
});

it('finds a scan by a query that reports its own rows, as pg-cursor does', async () => {
  const { Query } = jest.requireActual<typeof pg>('pg');
  const act = () =>
    onOneConnection((client) => new Promise((resolve) => client.query(new Query(SCAN)).on('end', resolve)));

  await expect(sweepSizes(shop, { arrange, act })).rejects.toThrow(FOUND);
});

it('only warns of all rows that come in batches', async () => {
  jest.spyOn(console, 'warn').mockImplementationOnce(() => undefined);
  const inBatches = { text: 'SELECT id FROM posts', rows: 100 };

  const costs = await sweepSizes(shop, {
    arrange,
    act: () => onOneConnection((client) => client.query(inBatches)),
  });

  expect(costs.at(-1)).toMatchObject({ rowsRead: 6000, mostRowsAtOnce: 100 });
  expect(costs.warnings).toEqual([expect.stringContaining('lets a stream give more rows')]);
});

it.each([
  ['reviews', 'DELETE FROM orders'],
  ['gifts', 'COMMIT'],
])('names the foreign key of %s, which is searched at %s', async (table, statement) => {
  const sweep = sweepSizes(shop, {
    arrange: (size) => arrange(size).then(() => shop.sql(`INSERT INTO ${table} SELECT 1 FROM orders`)),
    act: () =>
      onOneConnection(async (client) => {
        for (const sql of ['BEGIN', 'DELETE FROM orders WHERE id = 2', 'COMMIT']) await client.query(sql);
      }),
  });

  await expect(sweep).rejects.toThrow(
    new RegExp(`${statement}.*CREATE INDEX ON ${table} \\(order_id\\)`, 's'),
  );
});

it('leaves transactions, errors and settings as the service would have them', async () => {
  const act = () =>
    onOneConnection(async (client) => {
      await client.query('BEGIN');
      await client.query('SET TRANSACTION ISOLATION LEVEL SERIALIZABLE');
      await expect(client.query('SELECT 1 / 0')).rejects.toThrow('division by zero');
      await client.query('ROLLBACK');
      await client.query('VACUUM gifts');
    });

  const { skipped } = await sweepSizes(shop, { arrange, act });

  expect(skipped).toEqual(['Its reads, since it failed or did not end: SELECT 1 / 0']);
  expect(await ask('SHOW enable_seqscan')).toEqual([{ enable_seqscan: 'on' }]);
});
