import type { Idempotency, Logger } from '@strata/domain';
import express, { type Express, type RequestHandler } from 'express';
import { appMiddleware } from './app-middleware';
import { createAuthorize, type AuthOptions } from './auth/authorize';
import { checkRoute } from './check-route';
import { allowOrigins } from './cors';
import { docsPages, probes } from './open-routes';
import { describeApi, type OpenApiDocument } from './openapi/describe-api';
import { Problem } from './problems/problem';
import { sendProblem } from './problems/send-problem';
import { correlate, refuseUndecodableUrl } from './request/middleware';
import type { Route } from './route';
import { serveRoute } from './serve-route';

export interface WebAppOptions {
  /** Also the first half of the app's scopes. */
  readonly name: string;
  readonly routes: readonly Route[];
  readonly middleware: readonly RequestHandler[];
  readonly auth: AuthOptions;
  /** Lets the try-it page fetch a token. */
  readonly tokenUrl?: string | undefined;
  readonly corsOrigins: readonly string[];
  /** How many proxies stand before the app, and so how much of `X-Forwarded-For` is true. */
  readonly trustedProxies: number;
  readonly logger: Logger;
  readonly idempotency: () => Idempotency;
  readonly checkReady: () => Promise<void>;
  /** Whether `checkReady` asks more than the database, so that the API lists that failure too. */
  readonly checksOwnResources: boolean;
  readonly isDatabaseUnavailable: (error: unknown) => boolean;
}

interface Endpoint {
  readonly method: Route['method'];
  readonly path: string;
  readonly handler: RequestHandler;
}

/** Puts the routes behind the middleware that every app shares, and behind the app's own. */
export function createWebApp(options: WebAppOptions): { handler: Express; api: OpenApiDocument } {
  const { name, routes, middleware, auth, tokenUrl, corsOrigins, logger, checkReady } = options;
  for (const route of routes) checkRoute(name, route);
  const authorize = createAuthorize(auth);
  const api = describeApi(name, routes, tokenUrl, options.checksOwnResources);
  const health = gets(probes(checkReady));
  const endpoints = [
    ...gets(docsPages(api)),
    ...routes.map((route) => ({
      method: route.method,
      path: route.path.replace(/\{(\w+)\}/g, ':$1'),
      handler: serveRoute(route, { ...options, authorize }),
    })),
  ];

  const app = express().disable('x-powered-by').disable('etag').set('trust proxy', options.trustedProxies);
  app.use(correlate(logger));
  if (corsOrigins.length > 0) app.use(allowOrigins(corsOrigins));
  app.use(refuseUndecodableUrl);
  // A rate limiter that refused a probe would get a healthy app restarted.
  for (const { path, handler } of health) app.get(path, handler);
  if (middleware.length > 0) app.use(appMiddleware(middleware, authorize));
  for (const { method, path, handler } of endpoints) app[method](path, handler);
  refuseOtherMethods(app, [...health, ...endpoints]);
  app.use(refuseRoute);
  app.use(sendProblem(options));
  return { handler: app, api };
}

function gets(handlers: Record<string, RequestHandler>): Endpoint[] {
  return Object.entries(handlers).map(([path, handler]) => ({ method: 'get', path, handler }));
}

function refuseOtherMethods(app: Express, endpoints: readonly Endpoint[]): void {
  for (const path of new Set(endpoints.map((endpoint) => endpoint.path))) {
    const allowed = endpoints
      .filter((endpoint) => endpoint.path === path)
      .map(({ method }) => (method === 'get' ? 'GET, HEAD' : method.toUpperCase()))
      .join(', ');
    app.all(path, ({ method }) => {
      throw Problem.of('METHOD_NOT_ALLOWED', `This path takes ${allowed}, not ${method}.`, {
        headers: { Allow: allowed },
      });
    });
  }
}

const refuseRoute: RequestHandler = ({ path }) => {
  throw Problem.of('ROUTE_NOT_FOUND', `There is no route ${path}. See /docs for those that there are.`);
};
