import type { Client } from 'pg';

/** Postgres cuts a longer name short without an error, so two names could mean one database. */
const MAX_NAME_BYTES = 63;

/** The address of another database on the same server, with the same credentials and options. */
export function databaseUrl(serverUrl: string, name: string): string {
  // pg reads the path with decodeURI, which cannot bring back "?" or "#". A URL drops "." and "..".
  if (/[?#\0]|^\.{0,2}$|\//.test(name) || Buffer.byteLength(name) > MAX_NAME_BYTES) {
    throw new Error(
      `${JSON.stringify(name)} cannot name a database. Use 1 to ${MAX_NAME_BYTES} bytes, without "/", "?" or "#".`,
    );
  }
  const url = new URL(serverUrl);
  url.pathname = encodeURI(`/${name}`);
  return url.href;
}

/** Lets a program count on its database: creates it unless it exists, and returns its URL. */
export async function ensureDatabase(serverUrl: string, name: string): Promise<string> {
  const url = databaseUrl(serverUrl, name);
  // Loaded here, so that starting a server does not wait for the driver.
  const { default: pg } = await import('pg');
  const client = new pg.Client({ connectionString: serverUrl, connectionTimeoutMillis: 10_000 });
  // A lost connection also rejects the query. Without a listener it would end the process.
  client.on('error', () => undefined);
  await client.connect();
  try {
    // Asking first spares a role that may not create databases, when someone has made them for it.
    if (!(await exists(client, name))) await client.query(`CREATE DATABASE ${client.escapeIdentifier(name)}`);
  } catch (error) {
    const anotherCallerWon = await exists(client, name).catch(() => false);
    if (!anotherCallerWon) throw error;
  } finally {
    await client.end();
  }
  return url;
}

async function exists(client: Client, name: string): Promise<boolean> {
  const { rows } = await client.query('SELECT FROM pg_database WHERE datname = $1', [name]);
  return rows.length > 0;
}
