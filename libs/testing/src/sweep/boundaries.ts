import { once } from 'node:events';
import type { Token } from '@strata/app';
import { Database } from '@strata/persistence';
import type pg from 'pg';
import type { DataSource } from 'typeorm';
import type { Context } from '../context/context';

/** Does `effect`, or has it fail in its own way by calling `fail` instead of it or after it. */
export type Cross = <T>(name: string, effect: () => Promise<T>, fail: () => Promise<T>) => Promise<T>;

/** Sends every crossing of the app's boundary through `cross`. Returns how to stop. */
export function watchBoundaries(context: Context, ports: readonly Token[], cross: Cross): () => void {
  const stops = [
    watchStatements(context.wired.container.get(Database).dataSource, cross),
    watchCalls(context, cross),
    ...ports.map((port) => watchPort(context, port, cross)),
  ];
  return () => stops.forEach((stop) => stop());
}

/** A statement fails by really losing its connection, so Postgres rolls back as it would in production. */
function watchStatements(dataSource: DataSource, cross: Cross): () => void {
  const createRunner = dataSource.createQueryRunner.bind(dataSource);

  dataSource.createQueryRunner = (mode): ReturnType<typeof createRunner> => {
    const runner = createRunner(mode);
    const query = runner.query.bind(runner) as (...args: unknown[]) => Promise<unknown>;

    async function loseConnection(): Promise<never> {
      const client = (await runner.connect()) as pg.Client;
      // The error comes when the server has hung up too, so its locks are free by then.
      const lost = once(client, 'error');
      client.connection.stream.end();
      throw (await lost)[0];
    }

    return Object.assign(runner, {
      query: (sql: string, ...rest: unknown[]) =>
        runner.isReleased
          ? query(sql, ...rest)
          : cross(abridge(sql), () => query(sql, ...rest), loseConnection),
    });
  };
  return () => Reflect.deleteProperty(dataSource, 'createQueryRunner');
}

function watchCalls({ stubs }: Context, cross: Cross): () => void {
  for (const stub of stubs.values()) {
    stub.intercept(({ method, url }, answer) =>
      cross(`${method} ${url} at ${stub.name}`, answer, () => Promise.resolve('reset')),
    );
  }
  return () => stubs.forEach((stub) => stub.intercept(undefined));
}

function watchPort({ switchboard }: Context, port: Token, cross: Cross): () => void {
  const service = switchboard.behind(port);
  const watched = new Proxy(service, {
    get(_service, key): unknown {
      const method: unknown = Reflect.get(service, key);
      if (typeof method !== 'function') return method;
      const name = `${port.name}.${String(key)}`;
      const fail = (): Promise<never> => Promise.reject(new Error(`The sweep made ${name} fail.`));
      return (...args: unknown[]) =>
        cross(name, () => Promise.resolve<unknown>(Reflect.apply(method, service, args)), fail);
    },
  });
  switchboard.replace(port, watched);
  return () => switchboard.replace(port, service);
}

function abridge(sql: string): string {
  return sql
    .replace(/\s+/g, ' ')
    .replace(/^SELECT .+? FROM/, 'SELECT … FROM')
    .replaceAll('"', '')
    .slice(0, 70);
}
