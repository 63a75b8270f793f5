import type { App, Token } from '@strata/app';
import { misuse } from '@strata/kit/core/misuse';
import type { StubServer } from '@strata/kit/stub-server/stub-server';
import { nameOf } from '../context/token-name';
import { Handle, type HandleOptions } from './handle';

export class ClientSlice<Port extends object> extends Handle {
  constructor(
    app: App,
    private readonly port: Token<Port>,
    options: HandleOptions,
  ) {
    super(app, { kind: 'client slice', port }, options);
  }

  /** The real adapter. */
  get client(): Port {
    return this.get(this.port);
  }

  /** The stub server that the adapter is aimed at. */
  get server(): StubServer {
    const [only] = this.borrowed('server').context.stubs.values();
    return only as StubServer;
  }
}

/**
 * A mocked port says nothing about URLs, headers, JSON or timeouts. This gives one real adapter, with its real
 * HTTP client, aimed at a stub server. It leaves out the rest of the app and the real other side.
 */
export function clientSlice<Port extends object>(
  app: App,
  port: Token<Port>,
  options: Pick<HandleOptions, 'settings'> = {},
): ClientSlice<Port> {
  if (!app.upstreams?.some((upstream) => upstream.port === port)) {
    throw misuse(
      `${nameOf(port)} is not the port of an upstream of ${app.name}.`,
      "it is the adapter's class, or app.ts does not list it under upstreams.",
      `use one of: ${app.upstreams?.map((upstream) => upstream.port.name).join(', ') ?? '(none)'}.`,
    );
  }
  return new ClientSlice(app, port, options);
}
