import { createServer } from 'node:http';
import pg from 'pg';
import { ownService, sweepSizes } from '../src';

const SCHEMA = `
  CREATE TABLE IF NOT EXISTS orders (id int PRIMARY KEY, email text NOT NULL, city text NOT NULL);
  CREATE INDEX IF NOT EXISTS by_email ON orders (email, id);
  CREATE INDEX IF NOT EXISTS by_id_and_city ON orders (id, city);
  CREATE TABLE IF NOT EXISTS lines (order_id int NOT NULL REFERENCES orders);
  CREATE INDEX IF NOT EXISTS by_order ON lines (order_id);
  CREATE TABLE IF NOT EXISTS reviews (order_id int NOT NULL REFERENCES orders ON DELETE CASCADE);
  CREATE TABLE IF NOT EXISTS gifts (order_id int REFERENCES orders DEFERRABLE INITIALLY DEFERRED);
  CREATE TABLE IF NOT EXISTS posts (id int PRIMARY KEY, author int, topic int, score int);
  CREATE INDEX IF NOT EXISTS by_author ON posts (author, id);
  CREATE OR REPLACE FUNCTION posts_on(int) RETURNS bigint LANGUAGE plpgsql
    AS 'BEGIN RETURN (SELECT count(*) FROM posts WHERE topic = $1); END'`;

/** A service whose statements each test brings. There are 100 authors and 100 topics, and only authors have an index. */
export function aSizedShop() {
  let pool: pg.Pool;
  const shop = ownService({
    name: 'sized-shop',
    async migrate(connectionString) {
      const once = new pg.Pool({ connectionString });
      await once.query(SCHEMA).finally(() => once.end());
    },
    start({ databaseUrl }) {
      pool = new pg.Pool({ connectionString: databaseUrl }).on('error', () => undefined);
      const http = createServer((_request, response) => {
        void pool.query('SELECT FROM orders WHERE id = 0').then(() => response.writeHead(401).end());
      });
      return { http, stop: () => pool.end() };
    },
  });

  const ask = async (text: string, values?: unknown[]) => (await pool.query(text, values)).rows;
  const arrange = (size: number) =>
    shop.sql(`
      INSERT INTO orders SELECT n, n || '@example.com', 'City number ' || n FROM generate_series(1, ${size}) n;
      INSERT INTO lines SELECT generate_series(1, ${size}, 10);
      INSERT INTO posts SELECT n, n % 100, n % 100, -n FROM generate_series(1, ${size}) n`);

  return Object.assign(shop, {
    ask,
    arrange,
    sweepOf: (sql: string) => sweepSizes(shop, { arrange, act: () => ask(sql) }),
    async onOneConnection(work: (client: pg.PoolClient) => Promise<unknown>) {
      const client = await pool.connect();
      await work(client).finally(() => client.release());
    },
  });
}
