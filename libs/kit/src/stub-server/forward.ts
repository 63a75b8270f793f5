import { request, type IncomingMessage } from 'node:http';
import { bytesOf } from './loopback';
import type { ReceivedRequest, Reply } from './messages';

/** Sends exactly these bytes on a new connection, and gives back exactly the reply's. */
export async function forward(
  baseUrl: string,
  { method, url, headers, bytes }: Pick<ReceivedRequest, 'method' | 'url' | 'headers' | 'bytes'>,
): Promise<Reply> {
  const { host, ...others } = headers;
  const reply = await new Promise<IncomingMessage>((resolve, reject) => {
    const options = { method, headers: { ...others, connection: 'close' }, agent: false };
    request(baseUrl + url, options, resolve)
      .on('error', reject)
      .end(bytes);
  });
  return { status: reply.statusCode ?? 502, rawHeaders: reply.rawHeaders, bytes: await bytesOf(reply) };
}
