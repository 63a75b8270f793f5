import { request as send, type IncomingMessage } from 'node:http';
import { bytesOf } from '../loopback';
import type { ReceivedRequest, Reply } from './messages';

export async function forward(
  baseUrl: string,
  { method, url, headers, bytes }: ReceivedRequest,
): Promise<Reply> {
  const { host, ...others } = headers;
  const reply = await new Promise<IncomingMessage>((resolve, reject) => {
    const options = { method, headers: { ...others, connection: 'close' }, agent: false };
    send(baseUrl + url, options, resolve)
      .on('error', reject)
      .end(bytes);
  });
  return { status: reply.statusCode ?? 502, rawHeaders: reply.rawHeaders, bytes: await bytesOf(reply) };
}
