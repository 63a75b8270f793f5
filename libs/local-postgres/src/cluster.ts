import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { chmod, mkdtemp, open, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { handOver, pathFromInside, type Account } from './account';
import { cached } from './cache';
import { restoreSnapshot, takeSnapshot } from './folder-copy';

const UNFINISHED = 'unfinished-cluster-';

/** Nothing of the caller's environment, such as PGPORT, a locale or a time zone, may shape the server. */
export const SERVER_ENV = { LC_ALL: 'C', TZ: 'UTC' };

const INITDB_ARGS = [
  '--username=postgres',
  '--auth=scram-sha-256',
  '--pwfile=/dev/fd/3',
  // A random password gains nothing from stretching, which every new connection would pay for.
  '--set=scram_iterations=1',
  '--encoding=UTF8',
  // The built-in provider knows the case of accented letters, and needs no locale from the system.
  '--locale=C',
  '--locale-provider=builtin',
  '--builtin-locale=C.UTF-8',
];

/** The smallest log files make the cached cluster quicker to copy. */
const NOT_DURABLE = ['--no-sync', '--wal-segsize=1'];

export const clusterIn = (directory: string): string => join(directory, 'cluster');
export const passwordFileIn = (directory: string): string => join(directory, 'password');

interface ClusterOptions {
  initdb: string;
  /** Tells one build of Postgres from another. */
  build: string;
  account: Account | undefined;
  durable: boolean;
}

/** Makes the server's files under `directory` unless they exist, and returns the superuser's password. */
export async function ensureCluster(directory: string, options: ClusterOptions): Promise<string> {
  for (const entry of await readdir(directory)) {
    if (entry.startsWith(UNFINISHED))
      await rm(join(directory, entry), { recursive: true, force: true, maxRetries: 5 });
  }
  if (!existsSync(clusterIn(directory))) {
    // It gets its real name last, so an interrupted initdb never passes for a finished one.
    const unfinished = await mkdtemp(join(directory, UNFINISHED));
    await handOver(unfinished, options.account);
    await (options.durable ? runInitdb : copyCachedCluster)(unfinished, passwordFileIn(directory), options);
    await rename(unfinished, clusterIn(directory));
  }
  // Postgres insists on this owner and mode, and a restored backup may have others.
  await handOver(clusterIn(directory), options.account);
  await chmod(clusterIn(directory), 0o700);
  return readFile(passwordFileIn(directory), 'utf8');
}

/** initdb takes about a second, so the clusters of tests are copies of the first one that it made. */
async function copyCachedCluster(
  folder: string,
  passwordFile: string,
  options: ClusterOptions,
): Promise<void> {
  const { password, files } = await cached([options.build, ...INITDB_ARGS, ...NOT_DURABLE], async () => {
    await runInitdb(folder, passwordFile, options);
    return { password: await readFile(passwordFile, 'utf8'), files: takeSnapshot(folder) };
  });
  const initdbRanHere = (await readdir(folder)).length > 0;
  if (initdbRanHere) return;
  await writeFile(passwordFile, password, { mode: 0o600 });
  restoreSnapshot(files, folder, options.account);
}

async function runInitdb(folder: string, passwordFile: string, options: ClusterOptions): Promise<void> {
  await writeFile(passwordFile, randomBytes(16).toString('hex'), { mode: 0o600 });
  await handOver(passwordFile, options.account);
  const args = [
    `--pgdata=${pathFromInside(folder, options.account)}`,
    ...INITDB_ARGS,
    ...(options.durable ? [] : NOT_DURABLE),
  ];
  const password = await open(passwordFile);
  try {
    const initdb = spawn(options.initdb, args, {
      ...options.account,
      cwd: folder,
      env: SERVER_ENV,
      stdio: ['ignore', 'ignore', 'pipe', password.fd],
    });
    let errors = '';
    initdb.stderr?.on('data', (chunk) => (errors += String(chunk)));
    await once(initdb, 'close');
    if (initdb.exitCode !== 0)
      throw new Error(`initdb failed in ${folder}: ${errors.trim() || initdb.signalCode}`);
  } finally {
    await password.close();
  }
}
