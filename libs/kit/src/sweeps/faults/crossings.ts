import { loseConnection } from '../../taps/lost-connection';
import { abridge, listenToStatements, type Statement } from '../../taps/statements';
import type { Port, Sweepable } from '../sweepable';

/** One place where the service reaches outside itself. */
export interface Crossing<T> {
  readonly name: string;
  /** The database, one stub or one method. Parallel work may reach two of these in either order. */
  readonly channel: string;
  readonly statement?: Statement;
  readonly effect: () => Promise<T>;
  /** Fails in this crossing's own way, instead of the effect or after it. */
  readonly fail: () => Promise<T>;
  /** Known after the effect. A method that gives no promise has waited for nothing outside. */
  readonly isSynchronous?: () => boolean;
}

export type Cross = <T>(crossing: Crossing<T>) => Promise<T>;

/**
 * Sends every crossing of the service's boundary through `cross`. Returns how to stop. `onCrash` hears of a fault
 * that would have ended the process.
 */
export function watchCrossings(
  service: Sweepable,
  ports: readonly Port[],
  cross: Cross,
  onCrash: () => void,
): () => void {
  const stops = [
    ...ports.map((port) => watchPort(service, port, cross)),
    watchCalls(service, cross),
    watchStatements(service, cross, onCrash),
  ];
  return () => stops.forEach((stop) => stop());
}

function watchStatements(service: Sweepable, cross: Cross, onCrash: () => void): () => void {
  return listenToStatements(service.databaseUrl, (statement, effect) => {
    if (!service.sent(statement)) return effect();
    async function fail(): Promise<never> {
      const { error, wouldCrash } = await loseConnection(statement.client);
      if (wouldCrash) onCrash();
      throw error;
    }
    return cross({ name: abridge(statement.text), channel: 'SQL', statement, effect, fail });
  });
}

function watchCalls({ stubs }: Sweepable, cross: Cross): () => void {
  for (const stub of stubs) {
    stub.intercept(({ method, url }, effect) =>
      cross({
        name: `${method} ${url} at ${stub.name}`,
        channel: stub.url,
        effect,
        fail: () => Promise.resolve('reset'),
      }),
    );
  }
  return () => stubs.forEach((stub) => stub.intercept(undefined));
}

function watchPort(service: Sweepable, port: Port, cross: Cross): () => void {
  return service.intercept(port, (method, call) => {
    const name = `${port.name}.${method}`;
    const fail = (): Promise<never> => Promise.reject(new Error(`The sweep made ${name} fail.`));
    let atOnce: { value: unknown } | undefined;
    const effect = (): Promise<unknown> =>
      new Promise((resolve) => {
        const value = call();
        if (!('then' in Object(value))) atOnce = { value };
        resolve(value);
      });
    const crossed = cross({ name, channel: name, effect, fail, isSynchronous: () => atOnce !== undefined });
    return atOnce ? atOnce.value : crossed;
  });
}
