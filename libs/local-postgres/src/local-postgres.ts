import { once } from 'node:events';
import { mkdir, mkdtemp, readFile, rm } from 'node:fs/promises';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathFromInside, serverAccount } from './account';
import { clearAfterCrash } from './after-a-crash';
import { usableBinaries } from './binaries';
import { clusterIn, ensureCluster, passwordFileIn, SERVER_ENV } from './cluster';
import { lockDirectory } from './directory-lock';
import { runServer } from './server';

const HOST = '127.0.0.1';
const SETTINGS = [`--listen_addresses=${HOST}`, '--unix_socket_directories=', '--max_connections=300'];
const NOT_DURABLE = [
  '--fsync=off',
  '--synchronous_commit=off',
  '--full_page_writes=off',
  '--wal_init_zero=off',
];

export interface LocalPostgresOptions {
  /** Where the data stays between starts. By default a temporary folder, which `stop` removes. */
  directory?: string;
  /** By default a free one. */
  port?: number;
  /** `false` is faster, but a crash may lose commits. That suits tests. By default `true`. */
  durable?: boolean;
}

export interface LocalPostgres {
  /** Leads to the maintenance database, as the superuser. */
  url: string;
  port: number;
  /** Such as 18.7. */
  version: string;
  /** Resolves when the server has ended for any reason, with the last lines of its log. */
  ended: Promise<string>;
  stop(): Promise<void>;
}

/** Gives a real Postgres to a machine that has only Node. The server never outlives this process. */
export async function startLocalPostgres(options: LocalPostgresOptions = {}): Promise<LocalPostgres> {
  const { durable = true } = options;
  const directory = resolve(options.directory ?? (await mkdtemp(join(tmpdir(), 'strata-postgres-'))));
  const temporary = options.directory === undefined ? [directory] : [];
  const cluster = clusterIn(directory);
  await mkdir(directory, { recursive: true });

  const lock = await lockDirectory(directory);
  try {
    await clearAfterCrash(cluster, lock.name);
    const account = serverAccount();
    const { initdb, postgres, version, build, copy } = await usableBinaries(account, lock.name);
    if (copy) temporary.push(copy);
    const password = await ensureCluster(directory, { initdb, build, account, durable });
    const port = options.port || (await freePort());

    const server = await runServer({
      command: postgres,
      args: [`--cluster_name=${lock.name}`, `--port=${port}`, ...SETTINGS, ...(durable ? [] : NOT_DURABLE)],
      options: { ...account, cwd: cluster, env: { ...SERVER_ENV, PGDATA: pathFromInside(cluster, account) } },
      temporary,
      keepsData: options.directory !== undefined,
    });
    return {
      url: urlOf(password, port),
      port,
      version,
      ended: server.ended,
      stop: () => server.stop().finally(() => lock.release()),
    };
  } catch (error) {
    lock.release();
    for (const folder of temporary) await rm(folder, { recursive: true, force: true });
    throw error;
  }
}

/** The URL of the server that another process runs in `directory`, if one does. */
export async function findLocalPostgres(directory: string): Promise<string | undefined> {
  const pidFile = await readFile(join(clusterIn(directory), 'postmaster.pid'), 'utf8').catch(() => undefined);
  // A killed server leaves that file behind, but not its lock.
  const lock = pidFile && (await lockDirectory(directory).catch(() => undefined));
  if (lock) lock.release();
  if (!pidFile || lock) return undefined;
  return urlOf(await readFile(passwordFileIn(directory), 'utf8'), Number(pidFile.split('\n')[3]));
}

function urlOf(password: string, port: number): string {
  return `postgres://postgres:${password}@${HOST}:${port}/postgres`;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, HOST);
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
