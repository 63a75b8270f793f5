// Runs once for a run, in the process of ../../run/postgres-owner.js.

import { randomBytes } from 'node:crypto';
import { startLocalPostgres } from '@strata/local-postgres';
import { dockerProblem, startContainer } from './docker';

interface Server {
  readonly url: string;
  readonly description: string;
  /** A server that does not give it is asked, which also shows that it answers. */
  readonly version?: string;
  /** Absent for a server that outlives the run, on which the run's databases are dropped instead. */
  readonly stop?: (() => Promise<void>) | undefined;
}

export interface TestServer {
  readonly url: string;
  readonly prefix: string;
  readonly description: string;
  readonly cleanUp: () => Promise<void>;
}

/** Starts or finds Postgres. */
export async function startTestServer(): Promise<TestServer> {
  const server = await chooseServer();
  // The run's own prefix is what keeps it away from every other database on a shared server.
  const prefix = `strata_test_${randomBytes(4).toString('hex')}_`;

  try {
    const version = server.version ?? (await askVersion(server.url));
    const cleanUp = server.stop ?? ((): Promise<void> => dropDatabases(server.url, prefix));
    return { url: server.url, prefix, description: `Postgres ${version}, ${server.description}`, cleanUp };
  } catch (error) {
    await server.stop?.();
    const { message, code } = error as NodeJS.ErrnoException;
    throw new Error(`Postgres (${server.description}) does not answer: ${message || code}`, { cause: error });
  }
}

async function chooseServer(): Promise<Server> {
  const { TEST_DATABASE_URL: url, TEST_DATABASE: choice } = process.env;
  if (choice && choice !== 'embedded' && choice !== 'testcontainers') {
    throw new Error(
      `TEST_DATABASE is "${choice}". Use "testcontainers" or "embedded", or set TEST_DATABASE_URL.`,
    );
  }
  if (url) return { url, description: 'from TEST_DATABASE_URL' };
  if (choice === 'embedded') return embedded('embedded');

  const problem = await dockerProblem();
  if (!problem) return startContainer();
  if (choice) throw new Error(`TEST_DATABASE is "testcontainers", but ${problem}.`);
  return embedded(`embedded, because ${problem}`);
}

async function embedded(description: string): Promise<Server> {
  return { ...(await startLocalPostgres({ durable: false })), description };
}

/** Loads the driver on first use, so that the embedded server starts without waiting for it. */
function query<Row extends object>(url: string, sql: string, values?: unknown[]): Promise<Row[]> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return (require('./kit-connection') as typeof import('./kit-connection')).query<Row>(url, sql, values);
}

async function askVersion(url: string): Promise<string | undefined> {
  const [row] = await query<{ server_version: string }>(url, 'SHOW server_version');
  return row?.server_version.split(' ')[0];
}

async function dropDatabases(url: string, prefix: string): Promise<void> {
  const own = await query<{ name: string }>(
    url,
    'SELECT quote_ident(datname) AS name FROM pg_database WHERE starts_with(datname, $1)',
    [prefix],
  );
  await Promise.all(own.map(({ name }) => query(url, `DROP DATABASE ${name} WITH (FORCE)`)));
}
