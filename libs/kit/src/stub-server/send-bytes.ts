import { request, type Agent, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import { bytesOf } from './loopback';
import type { ReceivedRequest, Reply } from './messages';

/**
 * Sends exactly these bytes, to exactly this URL, and gives back exactly the reply's. A test's own requests go
 * through supertest instead. Without an agent, it uses a new connection.
 */
export async function sendBytes(
  baseUrl: string,
  { method, url, headers, bytes }: Pick<ReceivedRequest, 'method' | 'url' | 'headers' | 'bytes'>,
  agent?: Agent,
): Promise<Reply & { readonly headers: IncomingHttpHeaders }> {
  const { host, ...others } = headers;
  const path = new URL(baseUrl).pathname.replace(/\/$/, '') + url;
  const reply = await new Promise<IncomingMessage>((resolve, reject) => {
    const own = agent
      ? { agent, headers: others }
      : { agent: false, headers: { ...others, connection: 'close' } };
    request(baseUrl, { method, path, ...own }, resolve)
      .on('error', reject)
      .end(bytes);
  });
  const { statusCode: status = 502, rawHeaders } = reply;
  return { status, rawHeaders, headers: reply.headers, bytes: await bytesOf(reply) };
}
