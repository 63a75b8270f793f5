import { createHash } from 'node:crypto';
import pg from 'pg';
import { socketsThatGiveUp } from './connections';

const HEARTBEAT_MS = 10_000;
/** The server frees the lock of a replica that has been silent for this long. The replica gives up sooner. */
const SERVER_PATIENCE_MS = 60_000;
const OWN_PATIENCE_MS = 30_000;

/**
 * Does `work` unless someone else holds the lock of that name in the database. If the lock is lost on the way,
 * `lost` tells the work, and this rejects once the work has ended. The lock has a connection of its own, so the
 * work is in no transaction and has the whole pool.
 */
export async function withLockIfFree(
  url: string,
  name: string,
  work: (lost: AbortSignal) => Promise<void>,
): Promise<void> {
  const lost = new AbortController();
  const lose = (cause: unknown): void => lost.abort(new Error(`The lock "${name}" was lost.`, { cause }));
  const client = new pg.Client({ connectionString: url, stream: socketsThatGiveUp(OWN_PATIENCE_MS) });
  let heartbeat: NodeJS.Timeout | undefined;

  try {
    await client.on('error', lose).connect();
    if (!(await tryLock(client, name))) return;
    heartbeat = setInterval(() => void client.query('SELECT 1').catch(lose), HEARTBEAT_MS);
    await work(lost.signal);
    lost.signal.throwIfAborted();
  } finally {
    clearInterval(heartbeat);
    await client.end();
  }
}

/** The lock is a transaction's, since PgBouncer would pass a session's on to other clients. */
async function tryLock(client: pg.Client, name: string): Promise<boolean> {
  // A limit on transactions, which Postgres has since version 17, is meant for requests.
  await client.query(`
    BEGIN ISOLATION LEVEL READ COMMITTED;
    SET LOCAL idle_in_transaction_session_timeout = ${SERVER_PATIENCE_MS};
    SELECT set_config(name, '0', true) FROM pg_settings WHERE name = 'transaction_timeout'`);
  // With a parameter, the statement would keep its snapshot, and so hold up vacuum.
  const key = createHash('sha256').update(name).digest().readBigInt64BE();
  const { rows } = await client.query<{ taken: boolean }>(
    `SELECT pg_try_advisory_xact_lock('${key}'::bigint) AS taken`,
  );
  return rows[0]?.taken === true;
}
