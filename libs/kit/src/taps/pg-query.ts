import type pg from 'pg';
import { currentOrigin, keepOrigin, newOrigin } from './origin';
import { listenerOf, type Statement } from './statements';
import { followTransactions, isInTransaction } from './transactions';
import { beginWork } from './under-way';

type Query = (this: pg.Client, ...args: unknown[]) => unknown;
type Callback = (error: unknown, result?: pg.QueryResult) => void;

interface Config {
  readonly text?: string;
  readonly values?: unknown[];
  readonly callback?: Callback | undefined;
  /** A cursor or a stream has this. It reports its own rows and errors. */
  readonly submit?: unknown;
  readonly cursor?: Config;
}

const SESSION_SETTINGS = /^(\s*(SET|SHOW|RESET|DISCARD)\b[^;]*;?)+\s*$/i;
const ABOUT_THE_SERVER = /\bFROM (pg_catalog\.)?pg_(type|range)\b|^\s*SELECT version\(\)/i;
const NO_ROWS: pg.QueryResult = { command: '', rowCount: null, oid: 0, fields: [], rows: [] };

/** The end of the line of statements that wait on each connection. */
const lines = new WeakMap<pg.Client, Promise<unknown>>();

/** Wraps `Client.query` in all its forms. While nobody listens, a statement goes out at once, as it is. */
export function tapQuery(query: Query): Query {
  return function (this: pg.Client, ...given) {
    const args = given.map((arg) => (typeof arg === 'function' ? keepOrigin(arg as Callback) : arg));
    const [first, second] = args;
    if (currentOrigin()?.kind === 'kit' || !first) return query.apply(this, args);
    if (!listenerOf(this) && !lines.has(this)) {
      followTransactions(this);
      return query.apply(this, args);
    }

    const config: Config = typeof first === 'string' ? { text: first } : first;
    const values = Array.isArray(second) ? (second as unknown[]) : (config.cursor ?? config).values;
    const statement: Statement = {
      text: (config.cursor ?? config).text ?? '',
      values: values ?? [],
      client: this,
      origin: currentOrigin(),
      aside: (...own) => query.apply(this, own) as Promise<pg.QueryResult>,
    };

    if (typeof config.submit === 'function') {
      let isSent = false;
      const submit = (): Promise<pg.QueryResult> => {
        if (!isSent) query.apply(this, args);
        isSent = true;
        return Promise.resolve(NO_ROWS);
      };
      // A listener fails a statement by breaking its connection, and pg tells the cursor of that.
      void inLine(statement, submit).catch(submit);
      return config;
    }

    // A config may be an object with getters, such as a tagged template's, which a copy would lose.
    const plain: unknown = Object.create(config, { callback: { value: undefined, writable: true } });
    const result = inLine(statement, () => query.call(this, plain, values) as Promise<pg.QueryResult>);
    const callback = args.find((arg): arg is Callback => typeof arg === 'function') ?? config.callback;
    if (!callback) return result;
    void result.then((reply) => callback(null, reply), callback);
    return undefined;
  };
}

function inLine(statement: Statement, send: () => Promise<pg.QueryResult>): Promise<pg.QueryResult> {
  const { client } = statement;
  const result = (lines.get(client) ?? Promise.resolve()).then(() => {
    followTransactions(client);
    if (isSetUp(statement)) return send().finally(beginWork(newOrigin('connection')));
    return listenerOf(client)?.(statement, send) ?? send();
  });
  const leave = (): unknown => lines.get(client) === end && lines.delete(client);
  const end: Promise<unknown> = result.then(leave, leave);
  lines.set(client, end);
  return result;
}

/** What is sent on connecting comes only in the rounds that need a new connection, so no sweep may count it. */
function isSetUp({ text, client, origin }: Statement): boolean {
  if (origin?.kind === 'pool') return true;
  return !isInTransaction(client) && (SESSION_SETTINGS.test(text) || ABOUT_THE_SERVER.test(text));
}
