import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import express from 'express';
import { bookRoutes } from './books';
import { customerRoutes } from './customers';
import { answerError, Refusal } from './errors';
import { frontPage, type AppLink } from './front-page';
import { createIssuer } from './issuer';
import { oauthRoutes, requireTokenOrKey } from './oauth';
import { PaymentLog } from './payment-log';
import { paymentRoutes } from './payments';
import { scopesOfApps } from './scopes';

const STOP_GRACE_MS = 1000;

const DEMO_APPS = ['bank', 'send-money', 'policy', 'book'].map((name, index) => ({
  name,
  url: `http://127.0.0.1:${3001 + index}`,
}));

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
  /** Keeps payouts and their keys between starts. By default they stay in memory. */
  paymentsFile?: string;
}

export interface Sandbox {
  url: string;
  stop(): Promise<void>;
}

/** Stands in for the outside world, so that no app has to ship a fake. */
export async function startSandbox(options: SandboxOptions = {}): Promise<Sandbox> {
  const { host = '127.0.0.1', port = 0, apps = DEMO_APPS, appsInside = [] } = options;
  const server = createServer();
  let url = '';
  const issuer = await createIssuer(() => options.issuer ?? url, options.algorithm, options.subjectClaims);
  const scopes = scopesOfApps(apps, appsInside);
  const payments = new PaymentLog(options.paymentsFile);

  const routes = express()
    .disable('x-powered-by')
    .disable('etag')
    .get('/', (_request, response) => response.send(frontPage(apps)))
    .get('/health/ready', (_request, response) => response.json({ status: 'UP' }))
    .use(oauthRoutes(issuer, scopes))
    .use('/api', requireTokenOrKey(issuer), customerRoutes(), paymentRoutes(payments), bookRoutes())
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
