import { headerPairs, toWire, type TraceRequest, type WireExchange } from '@strata/traces';
import type { Context } from '../context/context';
import { forward } from '@strata/kit/stub-server/forward';
import { isWebhook, signedAsWebhook, signedHeaders } from './credentials';

type Response = WireExchange['response'];

/** Sends a recorded request to the app. `status` is the one that it got then. */
export async function sendRecorded(
  context: Context,
  recorded: TraceRequest,
  status: number,
): Promise<Pick<WireExchange, 'request' | 'response'>> {
  const { method, url } = recorded;
  const request = { ...recorded, ...toWire(recorded) };
  const send = (headers: Record<string, string>): Promise<Response> =>
    forward(String(context.http?.url), {
      method,
      url: url.replace(/^\w+:\/\/[^/]*/, ''),
      headers,
      bytes: request.body,
    }).then(
      (reply) => ({ status: reply.status, headers: headerPairs(reply.rawHeaders), body: reply.bytes }),
      brokenOff,
    );

  const headers = signedHeaders(context, request, status);
  const response = await send(headers);
  if (response.status !== 401 || status === 401 || !isWebhook(request.headers)) return { request, response };
  // The usual library checks a webhook's age by the machine's time, and not by the app's clock.
  return { request, response: await send(signedAsWebhook(context, headers, request.body, new Date())) };
}

/** A streamed reply that fails midway ends with its connection. */
function brokenOff(error: NodeJS.ErrnoException): Response {
  if (error.code !== 'ECONNRESET') throw error;
  return { status: 0, failure: 'reset', headers: [], body: Buffer.alloc(0) };
}
