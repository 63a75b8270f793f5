import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Attempt } from '@strata/http-client';
import { headerPairs, type Header, type WireExchange } from '@strata/traces/internal';
import { subjectOf } from '@strata/web/internal';
import type { Copied } from './taps';

const NO_BYTES = Buffer.alloc(0);

export function outboundExchange({ request, result, startedAt, durationMs }: Attempt): WireExchange {
  const { method, url, headers, body = NO_BYTES } = request;
  return {
    request: { method, url: url.href, headers: Object.entries(headers), body },
    response:
      'cause' in result
        ? { status: 0, failure: result.cause, headers: [], body: NO_BYTES }
        : { status: result.status, headers: headerPairs(result.rawHeaders), body: result.body },
    startedAt: startedAt.toISOString(),
    durationMs,
  };
}

export function inboundRequest(
  { method = '', url, headers, rawHeaders }: IncomingMessage,
  copied: Copied,
  subjectClaims: readonly string[],
): WireExchange['request'] {
  return {
    method,
    url: `http://${headers.host ?? 'localhost'}${url}`,
    headers: headerPairs(rawHeaders),
    ...copied,
    caller: callerOf(headers.authorization ?? '', subjectClaims),
  };
}

export function inboundResponse(response: ServerResponse, copied: Copied): WireExchange['response'] {
  if (response.destroyed) return { status: 0, failure: 'reset', headers: [], body: NO_BYTES };

  // The names as they were spelled. Node has this on both kinds of message, and types it on only one.
  const names = (response as ServerResponse & { getRawHeaderNames(): string[] }).getRawHeaderNames();
  const headers = names.flatMap((name) =>
    [response.getHeader(name)].flat().map((value): Header => [name, String(value)]),
  );
  // Node drops what an app writes into these.
  const hasNoBody = response.req.method === 'HEAD' || [204, 304].includes(response.statusCode);
  return { status: response.statusCode, headers, ...(hasNoBody ? { body: NO_BYTES } : copied) };
}

/** Two claims that open nothing by themselves. The token is not verified here: the recorded status tells. */
function callerOf(
  authorization: string,
  subjectClaims: readonly string[],
): WireExchange['request']['caller'] {
  try {
    const payload = Buffer.from(authorization.split('.')[1] ?? '', 'base64url').toString();
    const claims = JSON.parse(payload) as Record<string, unknown>;
    const [sub, scope] = [subjectOf(claims, subjectClaims), claims.scope];
    return { ...(sub !== undefined && { sub }), ...(typeof scope === 'string' && { scope }) };
  } catch {
    return undefined;
  }
}
