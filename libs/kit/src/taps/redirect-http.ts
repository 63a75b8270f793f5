import http from 'node:http';
import https from 'node:https';
import { syncBuiltinESMExports } from 'node:module';
import { urlToHttpOptions } from 'node:url';
import { coverMethod, type Callable } from '../doubles/cover-method';

/** Sends calls for one origin to another, by `fetch` and by Node's own clients, which axios and got use. Returns how to stop. */
export function redirectHttp(targets: ReadonlyMap<string, string>): () => void {
  const plain = { request: http.request as Callable, get: http.get as Callable };

  function moved(address: string): URL | undefined {
    const url = URL.canParse(address) ? new URL(address) : undefined;
    const target = url && targets.get(url.origin);
    return target ? new URL(target + url.pathname + url.search) : undefined;
  }

  const tapFetch =
    (fetch: Callable): Callable =>
    (input, ...others): unknown => {
      const url = moved(input instanceof Request ? input.url : String(input));
      if (!url) return fetch(input, ...others);
      return fetch(input instanceof Request ? new Request(url, input) : url, ...others);
    };

  const tapClient =
    (protocol: string, name: keyof typeof plain) =>
    (send: Callable): Callable =>
    (...args): unknown => {
      const options = optionsIn(args);
      const host = options.hostname ?? options.host?.replace(/:\d+$/, '');
      const url = moved(`${protocol}//${host}${options.port ? `:${options.port}` : ''}`);
      if (!url) return send(...args);
      const own = {
        protocol: 'http:',
        host: url.hostname,
        hostname: url.hostname,
        port: url.port,
        agent: undefined,
      };
      return plain[name](
        { ...options, ...own },
        args.find((arg) => typeof arg === 'function'),
      );
    };

  const uncovers = [
    coverMethod(globalThis, 'fetch', tapFetch),
    ...(['request', 'get'] as const).flatMap((name) => [
      coverMethod(http, name, tapClient('http:', name)),
      coverMethod(https, name, tapClient('https:', name)),
    ]),
  ];
  syncBuiltinESMExports();
  return () => {
    for (const uncover of uncovers) uncover?.();
    syncBuiltinESMExports();
  };
}

/** They may come as a URL, as options, or as both. */
function optionsIn(args: readonly unknown[]): http.RequestOptions {
  const isUrl = (arg: unknown): arg is string | URL =>
    typeof arg === 'string' || 'searchParams' in Object(arg);
  const parts = args
    .filter((arg) => typeof arg !== 'function')
    .map((arg) => (isUrl(arg) ? urlToHttpOptions(new URL(arg)) : arg));
  return Object.assign({}, ...parts) as http.RequestOptions;
}
