import { randomUUID } from 'node:crypto';
import { isUsableCorrelationId, withCorrelationId, type Logger } from '@strata/domain';
import type { Request, RequestHandler } from 'express';
import { Problem } from '../problems/problem';

/** Gives each request a correlation id, and logs it once under that id when it ends. */
export function correlate(logger: Logger): RequestHandler {
  return (request, response, next) => {
    const sent = request.get('X-Correlation-Id') ?? '';
    const id = isUsableCorrelationId(sent) ? sent : randomUUID();
    const { method, path } = request;
    const startedAt = performance.now();

    response.set('X-Correlation-Id', id).once('close', () => {
      // Probes come every few seconds, and would drown the rest.
      if (path.startsWith('/health/')) return;
      const status = response.writableEnded ? response.statusCode : null;
      const durationMs = Math.round(performance.now() - startedAt);
      const fields = { method, path: declaredPath(request), status, durationMs };
      withCorrelationId(id, () => logger.info(fields, 'Request'));
    });
    withCorrelationId(id, next);
  };
}

/** As in `/accounts/{number}`, or null where no route matched. What was sent may hold an IBAN or a name. */
function declaredPath({ route }: Request): string | null {
  const { path } = (route ?? {}) as { path?: unknown };
  return typeof path === 'string' ? path.replace(/:(\w+)/g, '{$1}') : null;
}

/** Express would quietly put U+FFFD into a query value that it cannot decode. */
export const refuseUndecodableUrl: RequestHandler = (request, _response, next) => {
  try {
    decodeURIComponent(request.url);
  } catch {
    throw Problem.of('MALFORMED_REQUEST', 'The URL holds a percent sign that does not encode UTF-8.');
  }
  next();
};
