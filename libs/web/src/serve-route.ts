import { createHash } from 'node:crypto';
import { DomainError, type Idempotency, type IdempotencyKey } from '@strata/domain';
import type { RequestHandler } from 'express';
import { COMMON_STATUSES, Problem } from './problems/problem';
import type { Authorize } from './request/authorize';
import { readBody } from './request/read-body';
import { validate, type ValidRequest } from './request/validate';
import { scopeOf, type Route } from './route';

interface Options {
  readonly name: string;
  readonly authorize: Authorize;
  /** Asked for only when a route stores its replies. */
  readonly idempotency: () => Idempotency;
}

interface JsonReply {
  readonly status: number;
  readonly location?: string | undefined;
  readonly json: unknown;
}

/** The steps of every request, in order. Auth comes first, so that a stranger's body is never parsed. */
export function serveRoute(route: Route, { name, authorize, idempotency }: Options): RequestHandler {
  const storedReplies = route.idempotency === 'stored-reply' ? idempotency() : undefined;

  return async (request, response) => {
    const caller = await authorize(request.get('Authorization'), scopeOf(name, route));
    const valid = validate(route, request, route.method === 'get' ? {} : await readBody(request, response));
    const idempotencyKey = keyOf(route, caller, valid);

    const handle = async (): Promise<JsonReply> => {
      const { status, body, location } = await route.handle({ ...valid, idempotencyKey });
      return { status, location, json: route.replies[status]?.parse(body) };
    };

    try {
      const reply = await (storedReplies && idempotencyKey
        ? storedReplies.once(idempotencyKey, handle)
        : handle());
      if (reply.location) response.location(reply.location);
      response.status(reply.status).json(reply.json);
    } catch (error) {
      throw error instanceof DomainError ? toRefusal(route, error) : error;
    }
  };
}

/** The fingerprint is of the parsed request, so `100` and `"100.00"` are the same one. */
function keyOf(
  { method, path }: Route,
  caller: string,
  { key, ...input }: ValidRequest,
): IdempotencyKey | undefined {
  if (key === undefined) return undefined;
  const fingerprint = createHash('sha256')
    .update(JSON.stringify([method, path, input]))
    .digest('hex');
  return { caller, key, fingerprint };
}

function toRefusal(route: Route, error: DomainError): Error {
  const { code, message, details } = error;
  const status = code === 'IDEMPOTENCY_KEY_REUSED' ? COMMON_STATUSES[code] : route.refusals?.[code];
  return status === undefined
    ? new Error(`${route.method.toUpperCase()} ${route.path} does not list ${code} in its refusals.`, {
        cause: error,
      })
    : new Problem(status, code, message, { fields: details });
}
