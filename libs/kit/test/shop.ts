import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import pg from 'pg';
import { ownService } from '../src';

export type Sql = (text: string, values?: unknown[]) => Promise<pg.QueryResultRow[]>;

/** What the code under test gets to work with. */
export interface Tools {
  readonly pool: pg.Pool;
  readonly sql: Sql;
  readonly transaction: <T>(work: (sql: Sql) => Promise<T>, begin?: string) => Promise<T>;
  readonly pricesUrl: string;
  readonly stopping: AbortSignal;
}

interface Options {
  readonly poolSize?: number;
  readonly hearsErrors?: boolean;
  /** The bug that a stop sweep should find. */
  readonly stopsWithout?: 'jobs' | 'requests';
}

const SCHEMA = `
  CREATE TABLE IF NOT EXISTS stock (item text PRIMARY KEY, count int NOT NULL);
  CREATE TABLE IF NOT EXISTS orders (id serial PRIMARY KEY, item text, token text, at timestamptz DEFAULT now());
  CREATE TABLE IF NOT EXISTS coupons (id serial PRIMARY KEY, code text UNIQUE)`;

/** A service on bare `http` and `pg`. Each test brings the few lines that its route or its job runs. */
export function aShop(options: Options = {}) {
  const { stopsWithout } = options;
  const handlers: ((tools: Tools) => Promise<unknown>)[] = [];
  let job: (tools: Tools) => Promise<unknown> = async () => undefined;
  beforeEach(() => void (job = async () => undefined));

  const shop = ownService({
    name: 'shop',
    upstreams: ['prices'],
    async migrate(connectionString) {
      const pool = new pg.Pool({ connectionString });
      await pool.query(SCHEMA).finally(() => pool.end());
    },
    start({ databaseUrl, stubUrls }) {
      const stop = new AbortController();
      const tools = toolsFor(databaseUrl, options, stubUrls.prices, stop.signal);
      const rounds: Promise<unknown>[] = [];
      const http = createServer((request, response) => {
        void json(request)
          .then((body) => handlers[(body as { handler: number }).handler]!(tools))
          .then(
            (status) => response.writeHead(typeof status === 'number' ? status : 200).end(),
            (error: Error) => response.writeHead(500).end(error.message),
          );
      });
      return {
        http,
        runJobs: () => (rounds[rounds.length] = job(tools).catch(() => undefined)),
        async stop() {
          stop.abort();
          if (stopsWithout === 'requests') http.closeAllConnections();
          await new Promise((resolve) => http.close(resolve));
          if (stopsWithout !== 'jobs') await Promise.all(rounds);
          await tools.pool.end();
        },
      };
    },
  });

  return Object.assign(shop, {
    /** Gives a function that sends a request, which the service answers by running this. */
    route(handle: (tools: Tools) => Promise<unknown>) {
      const handler = handlers.push(handle) - 1;
      return () => shop.request().post('/').send({ handler });
    },
    setJob: (work: typeof job) => void (job = work),
    stockUp: () => shop.sql("INSERT INTO stock VALUES ('tea', 1), ('jam', 1)"),
  });
}

function toolsFor(
  connectionString: string,
  { poolSize: max = 5, hearsErrors = true }: Options,
  pricesUrl: string,
  stopping: AbortSignal,
): Tools {
  // As ORMs do, it sends statements on each new connection.
  const onConnect = (client: pg.ClientBase) => client.query("SELECT set_config('timezone', 'UTC', false)");
  const config: object = { connectionString, max, onConnect };
  const pool = new pg.Pool(config).on('error', () => undefined);
  if (hearsErrors) pool.on('connect', (client) => client.on('error', () => undefined));
  const sqlOn =
    (client: pg.Pool | pg.PoolClient): Sql =>
    async (text, values) =>
      (await client.query(text, values)).rows;

  async function transaction<T>(work: (sql: Sql) => Promise<T>, begin = 'BEGIN') {
    const client = await pool.connect();
    try {
      await client.query(begin);
      const result = await work(sqlOn(client));
      await client.query('COMMIT');
      return result;
    } catch (error) {
      await client.query('ROLLBACK');
      throw error;
    } finally {
      client.release();
    }
  }
  return { pool, sql: sqlOn(pool), transaction, pricesUrl, stopping };
}

/** The message that a sweep rejects with. */
export function failureOf(sweep: Promise<unknown>) {
  return sweep.then(
    () => 'The sweep passed.',
    (error: Error) => error.message,
  );
}

/** The schedules that switch only between statements. */
export function wholeSteps(schedules: string[]) {
  return schedules.filter((schedule) => schedule === schedule.toUpperCase());
}

/** Keeps the sweeps' warnings off the screen. They are in each result too. */
export function quietWarnings() {
  beforeEach(() => void jest.spyOn(console, 'warn').mockImplementation(() => undefined));
  afterEach(() => void jest.restoreAllMocks());
}
