import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import express, { type RequestHandler } from 'express';
import type { Claims } from './claims';
import { answerError, Refusal } from './errors';
import { frontPage, type AppLink } from './front-page';
import { createIssuer, type Issuer } from './issuer';
import { oauthRoutes } from './oauth';
import { scopesOfApps } from './scopes';

const STOP_GRACE_MS = 1000;

export interface SandboxOptions {
  /** By default 127.0.0.1. */
  host?: string;
  /** By default a free one. */
  port?: number;
  /** The `iss` of its tokens. By default its own URL. */
  issuer?: string;
  /** By default RS256, as most issuers have it. An ES256 key is made far faster. */
  algorithm?: 'RS256' | 'ES256';
  /** The claims that hold the client's id, beside `sub`. */
  subjectClaims?: readonly string[];
  /** Each gets a link on the front page, and the scopes `<name>:read` and `<name>:write`. */
  apps?: readonly AppLink[];
  /** Where the sandbox can reach the apps, to read the other scopes that they declare. By default it asks none. */
  appsInside?: readonly AppLink[];
  /** Further claims in every token of a client, by its id. */
  claims?: Readonly<Record<string, Claims>>;
  /** Routes that play the apps' own upstreams. They come before the demo's, and no token is checked for them. */
  upstreams?: readonly RequestHandler[];
  /** Keeps payouts and their keys between starts. By default they stay in memory. */
  paymentsFile?: string;
}

export interface Sandbox {
  url: string;
  stop(): Promise<void>;
}

/** What the demo adds to the routes and to the front page. */
interface Demo {
  readonly page: string;
  routes(issuer: Issuer): RequestHandler;
}

/** Stands in for the outside world, so that no app has to ship a fake. */
export async function serveSandbox(options: SandboxOptions, demo?: Demo): Promise<Sandbox> {
  const { host = '127.0.0.1', port = 0, apps = [], appsInside = [], upstreams = [] } = options;
  const server = createServer();
  let url = '';
  const issuer = await createIssuer(() => options.issuer ?? url, options.algorithm, options.subjectClaims);
  const scopes = scopesOfApps(apps, appsInside);

  const routes = express()
    .disable('x-powered-by')
    .disable('etag')
    .get('/', (_request, response) => response.send(frontPage(apps, demo?.page)))
    .get('/health/ready', (_request, response) => response.json({ status: 'UP' }))
    .use(oauthRoutes(issuer, scopes, options.claims), ...upstreams, ...(demo ? [demo.routes(issuer)] : []))
    .use(({ method, path }: express.Request) => {
      throw new Refusal(404, 'ROUTE_NOT_FOUND', `There is no route ${method} ${path}.`);
    })
    .use(answerError);

  await once(server.on('request', routes).listen(port, host), 'listening');
  url = `http://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
  return { url, stop: () => close(server) };
}

async function close(server: Server): Promise<void> {
  // Every answer is instant, so a connection that is still open by then has nothing to finish.
  const deadline = setTimeout(() => server.closeAllConnections(), STOP_GRACE_MS);
  await new Promise((resolve) => server.close(resolve));
  clearTimeout(deadline);
}
