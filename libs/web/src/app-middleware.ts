import { STATUS_CODES, type ServerResponse } from 'node:http';
import { withCorrelationId } from '@strata/domain';
import type { ErrorRequestHandler, RequestHandler } from 'express';
import type { Authorize } from './auth/authorize';
import { Problem } from './problems/problem';
import { refuseAbandonedBody } from './request/lost-body';

/** How `requireScope` finds the auth of the app that serves a request. */
const authorizeFor = new WeakMap<ServerResponse, Authorize>();

/** An app's own middleware and routers, between the steps that let them fit in. */
export function appMiddleware(
  middleware: readonly RequestHandler[],
  authorize: Authorize,
): (RequestHandler | ErrorRequestHandler)[] {
  const enter: RequestHandler = (_request, response, next) => {
    authorizeFor.set(response, authorize);
    next();
  };
  const leave: RequestHandler = (_request, response, next) => {
    // Middleware that waits with a callback can lose the async context.
    withCorrelationId(String(response.get('X-Correlation-Id')), next);
  };
  return [enter, ...middleware.flatMap((step) => [stopIfAbandoned, step]), leave, keepClientError];
}

/** Gives an Express router the auth that routes have. It leaves the caller in `response.locals.caller`. */
export function requireScope(...anyOf: [string, ...string[]]): RequestHandler {
  return async (request, response, next) => {
    const authorize = authorizeFor.get(response);
    if (!authorize) throw new Error('requireScope works only in the middleware of defineApp.');
    response.locals.caller = await authorize(request.get('Authorization'), anyOf);
    stopIfAbandoned(request, response, next);
  };
}

/** Follows each wait, since the next step may be a router with a body parser of its own. */
const stopIfAbandoned: RequestHandler = (request, _response, next) => {
  refuseAbandonedBody(request);
  next();
};

/** Express middleware refuses with an `http-errors` error. A `status` alone may be another service's answer. */
const keepClientError: ErrorRequestHandler = (error: unknown, _request, _response, next) => {
  const { status = 500, expose, message } = error as Error & { status?: number; expose?: boolean };
  const title = expose && status >= 400 && status < 500 && STATUS_CODES[status];
  next(title ? new Problem(status, title.toUpperCase().replace(/\W+/g, '_'), message) : error);
};
