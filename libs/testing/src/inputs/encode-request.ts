import { request, type Agent } from 'node:http';
import { bytesOf } from '@strata/kit/stub-server/loopback';
import { isUpload } from './files';

export type Parts = Readonly<Record<'params' | 'query' | 'headers' | 'body', unknown>>;

export interface WireRequest {
  readonly method: string;
  readonly url: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly bytes: Buffer;
}

export interface WireReply {
  readonly status: number;
  readonly type: string;
  readonly text: string;
  /** Parsed, if it is JSON. */
  readonly body: unknown;
  readonly correlationId: unknown;
}

/** Node refuses a request whose URL and headers pass 16 KiB, and the token needs some of that. */
const MOST_HEAD_BYTES = 14_000;
const HEADER_VALUE = /^(?! )[ -~]*(?<! )$/;
const BOUNDARY = 'part-of-the-form';

/** Gives undefined for what HTTP cannot carry, such as a line break in a header or an empty part of a path. */
export function toWire(route: string, parts: Parts, mediaType: string | undefined): WireRequest | undefined {
  const [method = '', template = ''] = route.split(' ');
  const [params = [], query = [], headers = []] = [parts.params, parts.query, parts.headers].map((fields) =>
    pairsOf(fields).map(([name, value]) => [name, String(value)] as const),
  );
  if (![...params, ...query].every(([, value]) => value.isWellFormed())) return undefined;
  if (!headers.every(([, value]) => HEADER_VALUE.test(value))) return undefined;

  const path = template.replace(
    /\{(\w+)\}/g,
    (_, name: string) => encodeURIComponent(new Map(params).get(name) ?? '') || '{}',
  );
  const search = query.map((pair) => pair.map(encodeURIComponent).join('=')).join('&');
  const url = search ? `${path}?${search}` : path;
  if (path.includes('{}') || url.length + headers.join().length > MOST_HEAD_BYTES) return undefined;

  const { type, bytes } = encodeBody(parts.body, mediaType);
  return {
    method,
    url,
    headers: { ...(type && { 'Content-Type': type }), ...Object.fromEntries(headers) },
    bytes,
  };
}

/** A list gives its name once for each item. */
function pairsOf(fields: unknown): [string, unknown][] {
  return Object.entries(fields ?? {}).flatMap(([name, value]: [string, unknown]) =>
    [value ?? []].flat().map((item): [string, unknown] => [name, item]),
  );
}

function encodeBody(body: unknown, type: string | undefined): { type?: string; bytes: Buffer } {
  if (isUpload(body)) return body;
  if (!type) return { bytes: Buffer.alloc(0) };
  if (type !== 'multipart/form-data') return { type, bytes: Buffer.from(JSON.stringify(body) ?? '') };

  const pieces = pairsOf(body).flatMap(([name, value]) => [
    `--${BOUNDARY}\r\nContent-Disposition: form-data; name="${name}"`,
    ...(isUpload(value)
      ? [`; filename="${value.name}"\r\nContent-Type: ${value.type}\r\n\r\n`, value.bytes]
      : [`\r\n\r\n${String(value)}`]),
    '\r\n',
  ]);
  const bytes = Buffer.concat([...pieces, `--${BOUNDARY}--\r\n`].map((piece) => Buffer.from(piece)));
  return { type: `${type}; boundary=${BOUNDARY}`, bytes };
}

/** Through Node's own client, which tidies nothing in a URL and keeps one connection for all the requests. */
export function send(
  origin: string,
  agent: Agent,
  { method, url, headers, bytes }: WireRequest,
): Promise<WireReply> {
  return new Promise((resolve, reject) => {
    const options = { method, path: url, agent, headers: { ...headers, 'Content-Length': bytes.length } };
    request(origin, options, (reply) => {
      const type = (reply.headers['content-type'] ?? '').replace(/\s*;.*/, '');
      const head = { status: reply.statusCode ?? 0, type, correlationId: reply.headers['x-correlation-id'] };
      bytesOf(reply)
        .then(String)
        .then((text) => resolve({ ...head, text, body: parsed(text) }), reject);
    })
      .on('error', reject)
      .end(bytes);
  });
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
