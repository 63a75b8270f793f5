import { sendBytes } from '@strata/kit/stub-server/send-bytes';
import { headerPairs, toWire, type TraceRequest, type WireExchange } from '@strata/traces/internal';
import type { SweepableApp } from '../context/sweepable-app';
import { isWebhook, signedAsWebhook, signedHeaders } from './credentials';

type Response = WireExchange['response'];

/** Sends a recorded request to the app. `status` is the one that it got then. */
export async function sendRecorded(
  app: SweepableApp,
  recorded: TraceRequest,
  status: number,
): Promise<Pick<WireExchange, 'request' | 'response'>> {
  const { method, url } = recorded;
  const request = { ...recorded, ...toWire(recorded) };
  const send = (headers: Record<string, string>): Promise<Response> =>
    sendBytes(app.url, {
      method,
      url: url.replace(/^\w+:\/\/[^/]*/, ''),
      headers,
      bytes: request.body,
    }).then(
      (reply) => ({ status: reply.status, headers: headerPairs(reply.rawHeaders), body: reply.bytes }),
      brokenOff,
    );

  const headers = signedHeaders(app, request, status);
  const response = await send(headers);
  if (response.status !== 401 || status === 401 || !isWebhook(request.headers)) return { request, response };
  // The usual library checks a webhook's age by the machine's time, and not by the app's clock.
  return { request, response: await send(signedAsWebhook(app, headers, request.body, new Date())) };
}

/** A streamed reply that fails midway ends with its connection. */
function brokenOff(error: NodeJS.ErrnoException): Response {
  if (error.code !== 'ECONNRESET') throw error;
  return { status: 0, failure: 'reset', headers: [], body: Buffer.alloc(0) };
}
