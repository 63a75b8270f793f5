import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Attempt } from '@strata/http-client';
import { headerPairs, type Header, type WireExchange } from '@strata/traces';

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
  body: Buffer,
): WireExchange['request'] {
  return {
    method,
    url: `http://${headers.host ?? 'localhost'}${url}`,
    headers: headerPairs(rawHeaders),
    body,
  };
}

export function inboundResponse(response: ServerResponse, body: Buffer): WireExchange['response'] {
  if (response.destroyed) return { status: 0, failure: 'reset', headers: [], body: NO_BYTES };

  // The names as they were spelled. Node has this on both kinds of message, and types it on only one.
  const names = (response as ServerResponse & { getRawHeaderNames(): string[] }).getRawHeaderNames();
  const headers = names.flatMap((name) =>
    [response.getHeader(name)].flat().map((value): Header => [name, String(value)]),
  );
  return { status: response.statusCode, headers, body };
}
