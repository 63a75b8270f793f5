import type { Agent } from 'node:http';
import { sendBytes } from '@strata/kit/stub-server/send-bytes';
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

export async function send(origin: string, agent: Agent, request: WireRequest): Promise<WireReply> {
  const sized = {
    ...request,
    headers: { ...request.headers, 'Content-Length': String(request.bytes.length) },
  };
  const { status, headers, bytes } = await sendBytes(origin, sized, agent);
  const [type, text] = [(headers['content-type'] ?? '').replace(/\s*;.*/, ''), String(bytes)];
  return { status, type, text, body: parsed(text), correlationId: headers['x-correlation-id'] };
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
