import { once } from 'node:events';
import { createServer, type Server, type ServerResponse } from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import { Idempotency, Logger } from '@strata/domain';
import { Database, isDatabaseUnavailable } from '@strata/persistence';
import {
  answerUnparsableRequest,
  createWebApp,
  declaredScopes,
  type OpenApiDocument,
} from '@strata/web/internal';
import { hasDatabase, type App } from './define-app';
import { checkResources } from './readiness';
import { Recorder } from './recording/recorder';
import type { WiredApp } from './wire';

export interface HttpServer {
  readonly url: string;
  readonly server: Server;
  readonly api: OpenApiDocument;
  /** Every scope that opens one of its routes. */
  readonly scopes: readonly string[];
  /** Takes no new request, and waits for those in flight. */
  close(): Promise<void>;
}

/** Puts controllers on a port, behind the real middleware. */
export async function serve(wired: WiredApp, controllers: App['controllers']): Promise<HttpServer> {
  const { app, settings, ownSettings, container } = wired;
  const logger = container.get(Logger);
  const routes = controllers.flatMap((controller) => container.get(controller).routes);
  const { handler, api } = createWebApp({
    name: app.name,
    routes,
    middleware: app.middleware?.((token) => container.get(token), ownSettings) ?? [],
    auth: {
      issuer: settings.JWT_ISSUER,
      audience: settings.JWT_AUDIENCE,
      clientsWithoutAudience: settings.JWT_CLIENTS_WITHOUT_AUD,
      subjectClaims: settings.JWT_SUBJECT_CLAIMS,
      scopeClaims: settings.JWT_SCOPE_CLAIMS,
      scopePrefix: settings.JWT_SCOPE_PREFIX,
      clockSkewMs: settings.JWT_CLOCK_SKEW_MS,
      jwksUrl: settings.JWKS_URL,
      keyGraceMs: settings.JWKS_GRACE_MS,
      logger,
    },
    tokenUrl: settings.TOKEN_URL,
    corsOrigins: settings.CORS_ORIGINS,
    trustedProxies: settings.TRUSTED_PROXIES,
    logger,
    idempotency: () => container.get(Idempotency),
    checkReady: () => checkReady(wired),
    checksOwnResources: app.readiness !== undefined,
    isDatabaseUnavailable,
  });

  const recorder = settings.TRACE_DIR ? new Recorder(wired, settings.TRACE_DIR) : undefined;
  const server = createServer().on('clientError', answerUnparsableRequest);
  server.keepAliveTimeout = settings.KEEP_ALIVE_TIMEOUT_MS;
  const closeServer = gracefulClose(server, settings.SHUTDOWN_TIMEOUT_MS);
  const close = (): Promise<void> => closeServer().then(() => recorder?.flush());
  await once(
    server.on('request', recorder?.around(handler) ?? handler).listen(settings.PORT, settings.HOST),
    'listening',
  );

  const host = isIPv6(settings.HOST) ? `[${settings.HOST}]` : settings.HOST;
  const url = `http://${host}:${(server.address() as AddressInfo).port}`;
  return { url, server, api, scopes: declaredScopes(app.name, routes), close };
}

async function checkReady({ app, settings, ownSettings, container }: WiredApp): Promise<void> {
  const resources = app.readiness?.((token) => container.get(token), ownSettings) ?? {};
  await Promise.all([
    hasDatabase(app) && container.get(Database).ping(),
    checkResources(resources, settings.READINESS_TIMEOUT_MS),
  ]);
}

/** `server.close()` alone would wait for as long as callers keep their connections alive. */
function gracefulClose(server: Server, timeoutMs: number): () => Promise<void> {
  const inFlight = new Set<ServerResponse>();

  server.on('request', (_request, response: ServerResponse) => {
    if (!server.listening) response.shouldKeepAlive = false;
    inFlight.add(response);
    response.once('close', () => {
      inFlight.delete(response);
      if (!server.listening && inFlight.size === 0) server.closeAllConnections();
    });
  });

  return async () => {
    if (!server.listening) return;
    const closed = once(server.close(), 'close');
    for (const response of inFlight) response.shouldKeepAlive = false;
    const giveUp = setTimeout(() => server.closeAllConnections(), inFlight.size > 0 ? timeoutMs : 0);
    await closed;
    clearTimeout(giveUp);
  };
}
