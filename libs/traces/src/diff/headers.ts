import type { Header } from '../trace';
import { withoutOrigin } from '../url';
import { reduce } from './noise';

/** These describe one transmission, not the API, and come and go with HTTP version and compression. */
const TRANSPORT =
  /^(:.*|date|age|content-length|etag|host|(proxy-)?connection|keep-alive|te|trailer|upgrade|(transfer|content|accept)-encoding)$/;

export interface StableHeader {
  readonly name: string;
  /** Repeated headers are joined, as HTTP allows. */
  readonly value: string;
  readonly shape: string;
}

/** The headers that are part of the API, by their lower-case name. */
export function stableHeaders(headers: readonly Header[]): Map<string, StableHeader> {
  const grouped = new Map<string, { name: string; values: string[] }>();
  for (const [name, value] of headers) {
    const key = name.toLowerCase();
    const group = grouped.get(key) ?? { name, values: [] };
    for (const part of stableParts(key, value.trim())) group.values.push(part);
    if (group.values.length > 0 && !TRANSPORT.test(key)) grouped.set(key, group);
  }
  return new Map(
    [...grouped].map(([key, { name, values }]) => {
      const value = (key.endsWith('cookie') ? values.sort() : values).join(', ');
      const shape = reduce(value, [key])
        .shape.replace(/\s+/g, ' ')
        .replace(/ ?([,;]) ?/g, '$1');
      return [key, { name, value, shape }];
    }),
  );
}

function stableParts(name: string, value: string): string[] {
  switch (name) {
    case 'location':
    case 'content-location':
    case 'referer':
    case 'origin':
      return [withoutOrigin(value)];
    case 'content-type':
      return [partsOf(value.toLowerCase(), ';', /^(charset|boundary)=/).join('; ')];
    case 'vary':
      return partsOf(value.toLowerCase(), ',', /^accept-encoding$/);
    case 'cookie':
      return partsOf(value, ';');
    case 'authorization':
      return [value.replace(/^bearer\b/i, 'Bearer')];
    case 'if-none-match':
    case 'if-match':
      return [value === '*' ? value : 'an ETag'];
    default:
      return [value];
  }
}

function partsOf(value: string, separator: string, noise?: RegExp): string[] {
  const parts = value.split(separator).map((part) => part.trim());
  return parts.filter((part) => part !== '' && !noise?.test(part));
}
