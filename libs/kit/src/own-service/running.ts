import { once } from 'node:events';
import { createServer, type RequestListener, type Server } from 'node:http';
import { isIPv6, Server as TcpServer, type AddressInfo } from 'node:net';
import { misuse } from '../core/misuse';
import { listen } from '../stub-server/loopback';

/** What `start` hands to the kit. */
export interface Started {
  /** An Express app or any other request handler, or an `http.Server`, listening or not. */
  readonly http: RequestListener | Server;
  /** What the service does on SIGTERM. */
  stop?(): unknown;
  /** One round of its background work. Start no timer for it. */
  runJobs?(): unknown;
  /** @internal */
  afterLastTest?(): Promise<void>;
}

/** One start of a service, on a port. */
export class Running {
  private stopping: Promise<void> | undefined;

  private constructor(
    readonly started: Started,
    private readonly server: Server,
    readonly url: string,
  ) {}

  static async serve(name: string, started: Started | undefined): Promise<Running> {
    const server = typeof started?.http === 'function' ? createServer(started.http) : started?.http;
    if (!started || !(server instanceof TcpServer)) {
      await started?.stop?.();
      throw misuse(
        `The \`start\` of ${name} returned no \`http\` that the kit can serve.`,
        'it returns the app itself, or a wrapper of its framework.',
        'return { http: app } for Express, and { http: app.getHttpServer() } for Nest.',
      );
    }

    return new Running(started, server, server.listening ? urlOf(server) : await listen(server));
  }

  /** The service's own stop. If it gave only a handler, the server is the kit's, and lets its requests end first. */
  stop(): Promise<void> {
    return (this.stopping ??= (async (): Promise<void> => {
      if (this.server !== this.started.http) await this.closeServer();
      try {
        await this.started.stop?.();
      } finally {
        await this.closeServer();
      }
    })());
  }

  /** After the last test, nobody waits for a reply. */
  async close(): Promise<void> {
    this.server.closeAllConnections();
    await this.stop().finally(() => this.started.afterLastTest?.());
  }

  private async closeServer(): Promise<void> {
    if (this.server.listening) await once(this.server.close(), 'close');
  }
}

function urlOf(server: Server): string {
  const { address, port } = server.address() as AddressInfo;
  const host = ['::', '0.0.0.0'].includes(address) ? '127.0.0.1' : address;
  return `http://${isIPv6(host) ? `[${host}]` : host}:${port}`;
}
