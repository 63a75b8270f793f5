import { brotliDecompressSync, unzipSync } from 'node:zlib';
import type { WireReply } from './wire';

/** The reply's JSON, or why there is none. An error page from a proxy is an everyday case, not an exception. */
export function readJson(reply: WireReply, maxBytes: number): { json: unknown } | { problem: string } {
  const tooLarge = { problem: `a body of more than ${maxBytes} bytes` };
  if (reply.body.length > maxBytes) return tooLarge;
  if (reply.body.length === 0) return { json: undefined };

  const charset = /charset="?([\w-]+)/i.exec(reply.headers['content-type'] ?? '')?.[1] ?? 'utf-8';
  try {
    const text = new TextDecoder(charset, { fatal: true }).decode(decompress(reply, maxBytes));
    return { json: JSON.parse(text) };
  } catch (error) {
    const grewTooLarge = (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE';
    return grewTooLarge ? tooLarge : { problem: 'a body that is not JSON' };
  }
}

function decompress({ headers, body }: WireReply, maxOutputLength: number): Buffer {
  const encoding = headers['content-encoding']?.toLowerCase();
  if (encoding === 'gzip' || encoding === 'deflate') return unzipSync(body, { maxOutputLength });
  return encoding === 'br' ? brotliDecompressSync(body, { maxOutputLength }) : body;
}
