import { createHash } from 'node:crypto';
import { type Json, type JsonObject, parseJson, startsLikeJson } from '../json';
import { contentType, mediaType, type Message } from '../trace';
import { bodyBytes, readableText } from '../wire/charset';

/** What a body means, apart from how it is written. */
export interface Content {
  readonly kind: 'JSON' | 'a form' | 'HTML' | 'text' | 'binary data' | 'nothing';
  readonly value: Json;
}

export function contentOf(message: Message): Content {
  const text = readableText(message);
  const type = mediaType(message.headers);
  if (text === undefined || /^(image\/(?!svg)|audio\/|video\/|font\/)/.test(type)) return binary(message);
  if (text.trim() === '') return { kind: 'nothing', value: null };

  const json = type.includes('json') || startsLikeJson(text) ? parseJson(text) : undefined;
  if (json !== undefined) return { kind: 'JSON', value: json };
  if (type === 'application/x-www-form-urlencoded') {
    return { kind: 'a form', value: fieldsOf(new URLSearchParams(text)) };
  }
  const kind = type === 'text/html' || /^\s*<(!doctype )?html/i.test(text) ? 'HTML' : 'text';
  return { kind, value: withoutBoundary(text, message).replace(/\s+/g, ' ').trim() };
}

/** A repeated key becomes a list, so the order of its values counts and the order of keys does not. */
export function fieldsOf(parameters: URLSearchParams): JsonObject {
  const fields = new Map<string, string[]>();
  for (const [name, value] of parameters) {
    const values = fields.get(name) ?? [];
    values.push(value);
    fields.set(name, values);
  }
  return Object.fromEntries([...fields].map(([name, all]) => [name, all.length > 1 ? all : (all[0] ?? '')]));
}

function binary(message: Message): Content {
  const bytes = bodyBytes(message);
  if (bytes.length === 0) return { kind: 'nothing', value: null };
  const hash = createHash('sha256').update(bytes).digest('hex').slice(0, 24);
  return { kind: 'binary data', value: `${bytes.length} bytes, SHA-256 ${hash}` };
}

function withoutBoundary(text: string, { headers }: Message): string {
  const boundary = /boundary="?([^";]+)/i.exec(contentType(headers))?.[1];
  return boundary ? text.replaceAll(`--${boundary}`, '--boundary') : text;
}
