import type { Idempotency, Logger } from '@strata/domain';
import express, { type Express, type RequestHandler } from 'express';
import { openRoutes } from './open-routes';
import { describeApi, type OpenApiDocument } from './openapi';
import { Problem } from './problems/problem';
import { sendProblem } from './problems/send-problem';
import { createAuthorize, type AuthOptions } from './request/authorize';
import { correlate, refuseUndecodableUrl } from './request/middleware';
import type { Route } from './route';
import { serveRoute } from './serve-route';

export interface WebAppOptions {
  /** Also the first half of the app's scopes. */
  readonly name: string;
  readonly routes: readonly Route[];
  readonly auth: AuthOptions;
  /** Lets the try-it page fetch a token. */
  readonly tokenUrl?: string | undefined;
  readonly logger: Logger;
  readonly idempotency: () => Idempotency;
  readonly checkReady: () => Promise<void>;
  readonly isDatabaseUnavailable: (error: unknown) => boolean;
}

/** Puts the routes behind the middleware that every app shares. */
export function createWebApp(options: WebAppOptions): { handler: Express; api: OpenApiDocument } {
  const { name, routes, auth, tokenUrl, logger, checkReady } = options;
  const authorize = createAuthorize(auth);
  const api = describeApi(name, routes, tokenUrl);
  const open = openRoutes(api, checkReady);
  const endpoints = [
    ...Object.entries(open).map(([path, handler]) => ({ method: 'get' as const, path, handler })),
    ...routes.map((route) => ({
      method: route.method,
      path: route.path.replace(/\{(\w+)\}/g, ':$1'),
      handler: serveRoute(route, { ...options, authorize }),
    })),
  ];

  const app = express().disable('x-powered-by').disable('etag');
  app.use(correlate(logger));
  app.use(refuseUndecodableUrl);
  for (const { method, path, handler } of endpoints) app[method](path, handler);
  for (const path of new Set(endpoints.map((endpoint) => endpoint.path))) {
    app.all(path, refuseMethod(endpoints.filter((endpoint) => endpoint.path === path)));
  }
  app.use(refuseRoute);
  app.use(sendProblem(options));
  return { handler: app, api };
}

function refuseMethod(endpoints: readonly { method: string }[]): RequestHandler {
  const allowed = endpoints
    .map(({ method }) => (method === 'get' ? 'GET, HEAD' : method.toUpperCase()))
    .join(', ');
  return ({ method }) => {
    throw Problem.of('METHOD_NOT_ALLOWED', `This path takes ${allowed}, not ${method}.`, {
      headers: { Allow: allowed },
    });
  };
}

const refuseRoute: RequestHandler = ({ path }) => {
  throw Problem.of('ROUTE_NOT_FOUND', `There is no route ${path}. See /docs for those that there are.`);
};
