import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http';
import { parse as parseQuery } from 'node:querystring';
// Not the global ones, which a test may have faked.
import { clearTimeout, setTimeout } from 'node:timers';
import { stringify } from 'lossless-json';
import { bytesOf } from './loopback';
import { parseExactly } from './exact-json';

export interface ReceivedRequest {
  readonly method: string;
  /** Path and query, as sent. */
  readonly url: string;
  /** Still percent-encoded. */
  readonly path: string;
  readonly query: Readonly<Record<string, unknown>>;
  /** Names are in lower case. */
  readonly headers: IncomingHttpHeaders;
  /** Parsed if it is JSON or a form, else text; undefined if empty. */
  readonly body: unknown;
  readonly bytes: Buffer;
}

export interface Reply {
  readonly status: number;
  /** Names and values in turn, so that a header can repeat. */
  readonly rawHeaders: readonly string[];
  readonly bytes: Buffer;
  readonly delayMs?: number;
  /** Sends half the body, then drops the connection or goes silent. */
  readonly midway?: Breakdown;
}

export type Breakdown = 'reset' | 'hang';

export async function receive(request: IncomingMessage): Promise<ReceivedRequest> {
  const { method = '', url = '', headers } = request;
  const [path = '', query = ''] = url.split(/\?(.*)/);
  const bytes = await bytesOf(request);
  return {
    method,
    url,
    path,
    query: fieldsOf(query),
    headers,
    bytes,
    body: parseBody(bytes, headers),
  };
}

/** Node would drop every field after the thousandth. */
function fieldsOf(text: string): Record<string, unknown> {
  return { ...parseQuery(text, '&', '=', { maxKeys: 0 }) };
}

function parseBody(bytes: Buffer, headers: IncomingHttpHeaders): unknown {
  const text = bytes.toString();
  const type = headers['content-type'] ?? '';
  if (type.includes('x-www-form-urlencoded')) return fieldsOf(text);
  try {
    return type.includes('json') ? parseExactly(text) : text || undefined;
  } catch {
    return text || undefined;
  }
}

/** A string or a Buffer goes out as it is, and anything else as JSON. */
export function replyOf(
  status: number,
  body: unknown,
  headers: Readonly<Record<string, string>> = {},
): Reply {
  const isJson = body !== undefined && typeof body !== 'string' && !Buffer.isBuffer(body);
  const bytes = Buffer.from(isJson ? (stringify(body) ?? '') : ((body ?? '') as string));
  const lowerCased = Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value] as const);
  const all = { ...(isJson && { 'content-type': 'application/json' }), ...Object.fromEntries(lowerCased) };
  return { status, rawHeaders: Object.entries(all).flat(), bytes };
}

export function send(reply: Reply | Breakdown, response: ServerResponse): void {
  if (reply === 'hang') return;
  if (reply === 'reset') return void response.socket?.resetAndDestroy();

  const { status, rawHeaders, bytes, delayMs, midway } = reply;
  if (delayMs) {
    const timer = setTimeout(() => send({ ...reply, delayMs: 0 }, response), delayMs);
    return void response.once('close', () => clearTimeout(timer));
  }

  response.writeHead(status, [...rawHeaders]);
  if (midway) response.write(bytes.subarray(0, bytes.length / 2), () => send(midway, response));
  else response.end(bytes);
}
