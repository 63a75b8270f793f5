import { createHash } from 'node:crypto';
import { splitNumber } from 'lossless-json';
import { isNumber, isObject, type Json } from '../json';
import type { IsIgnored, Path } from './path';

const TIME = String.raw`\d\d:\d\d(?::\d\d(?:[.,]\d{1,9})?)?`;
const DAY = String.raw`(?<!\d)\d{4}-\d\d-\d\d`;

/** Bearer tokens are missing here because redaction has already made them equal. */
const FORMATS = [
  {
    name: 'UUID',
    isId: true,
    pattern: String.raw`(?<![\da-f])[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}(?![\da-f])`,
  },
  { name: 'traceparent', isId: true, pattern: String.raw`\b00-[\da-f]{32}-[\da-f]{16}-[\da-f]{2}\b` },
  { name: 'trace id', isId: true, pattern: String.raw`(?<![\da-z])(?!\d{32})[\da-f]{32}(?![\da-z])` },
  { name: 'timestamp', isId: false, pattern: String.raw`${DAY}T${TIME}(?:Z|[+-]\d\d:?\d\d)` },
  { name: 'timestamp without a zone', isId: false, pattern: `${DAY}T${TIME}` },
  { name: 'SQL timestamp', isId: false, pattern: String.raw`${DAY} ${TIME}(?:Z|[+-]\d\d(?::?\d\d)?)?` },
  {
    name: 'HTTP date',
    isId: false,
    pattern: String.raw`\b[a-z]{3}, \d\d[ -][a-z]{3}[ -]\d{2,4} ${TIME} GMT`,
  },
  { name: 'local address', isId: false, pattern: String.raw`(?:\blocalhost|\b127\.0\.0\.1|\[::1\]):\d+` },
];
const VOLATILE = new RegExp(FORMATS.map(({ pattern }) => `(${pattern})`).join('|'), 'gi');

/** Whoever starts a trace picks its id's shape, so these are known by name. */
const TRACE_ID_NAME = /(trace|span|correlation)[-_]?id$|^(x-(.+-)?request-id|request-id|tracestate|cf-ray)$/i;

/** An epoch looks like any other number, so it needs a name that says time. */
const TIME_NAME = /[a-z]At$|_at$|(^|_)(time|ts|created|updated|exp|iat)$|[a-z]Time$|[tT]imestamp$/;

interface Reduced {
  /** The text with each volatile value replaced by the name of its format. */
  readonly shape: string;
  readonly ids: readonly string[];
}

export function reduce(text: string, path: Path = []): Reduced {
  if (text !== '' && TRACE_ID_NAME.test(String(path.at(-1)))) return { shape: '\0trace id\0', ids: [text] };
  const ids: string[] = [];
  const shape = text.replace(VOLATILE, (value, ...groups: unknown[]) => {
    const format = FORMATS[groups.findIndex((group) => group !== undefined)];
    // Of a traceparent, only the trace's id is passed on from call to call.
    if (format?.isId) ids.push(format.name === 'traceparent' ? value.slice(3, 35) : value);
    return `\0${format?.name}\0`;
  });
  return { shape, ids };
}

/** The name of the format that a whole value has, if any. */
export function formatOf(text: string): string | undefined {
  if (/^\d{4}-\d\d-\d\d$/.test(text)) return 'date without a time';
  const [before, name, after, ...more] = reduce(text).shape.split('\0');
  return before === '' && after === '' && more.length === 0 ? name : undefined;
}

/** Equal for two values that differ only by noise, or in ignored places. */
export function essence(value: Json, path: Path, isIgnored: IsIgnored): string {
  if (isIgnored(path)) return '';
  if (typeof value === 'string') return JSON.stringify(reduce(value, path).shape);
  if (isNumber(value)) return numberEssence(value.value, path);
  if (Array.isArray(value))
    return `[${value.map((item, at) => essence(item, [...path, at], isIgnored)).join()}]`;
  if (!isObject(value)) return String(value);
  const fields = Object.entries(value)
    .filter(([key]) => !isIgnored([...path, key]))
    .map(([key, field]) => `${JSON.stringify(key)}:${essence(field, [...path, key], isIgnored)}`);
  return `{${fields.sort().join()}}`;
}

/** Keeps keys short: V8 hashes a long string by its length alone, which makes a Map of them quadratic. */
export function digest(...parts: (string | number)[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('base64');
}

function numberEssence(written: string, path: Path): string {
  if (/^[12]\d{9}(\d{3})?$/.test(written) && TIME_NAME.test(String(path.at(-1)))) {
    return `epoch of ${written.length} digits`;
  }
  const { sign, digits, exponent } = splitNumber(written);
  return digits === '0' ? '0' : `${sign}${digits}e${exponent}`;
}
