import { createHash } from 'node:crypto';
import { suggestedBy } from './candidate-values';
import { largestWholeNumber, partsOf } from './column-types';
import type { ColumnShape } from './table-shapes';

/** One repeated letter compresses, so an index on a text without a limit still takes it. */
const LONG_TEXT = 20_000;

export const HARSH_KINDS = ['largest', 'atItsLimit', 'orphan'] as const;
export type HarshValues = Partial<Record<(typeof HARSH_KINDS)[number], string | undefined>>;

/** Values that a column allows and plain rows lack. An orphan is one that no other table has. */
export function harshValues(table: string, { baseType, rules }: ColumnShape, fitting: string[]): HarshValues {
  const [name, size, scale] = partsOf(baseType);
  const hash = createHash('sha256').update(table).digest('hex');
  const orphanNumber = String(20_000 + (parseInt(hash.slice(0, 6), 16) % 10_000));
  const [atItsLimit] = suggestedBy(rules)
    .filter((value) => fitting.includes(value))
    .sort((a, b) => b.length - a.length);

  if (isText(baseType))
    return {
      largest: 'x'.repeat(Math.min(size, LONG_TEXT)),
      atItsLimit,
      orphan: hash.slice(0, Math.min(size, 8)),
    };
  if (name === 'uuid') return { orphan: `00000000-0000-4000-8000-${hash.slice(0, 12)}` };
  if (name === 'numeric')
    return {
      largest: `${'9'.repeat(Math.max(0, Math.min(size - scale, 30)))}.${'9'.repeat(scale) || '0'}`,
      atItsLimit,
    };
  const largest = largestWholeNumber(name);
  return largest ? { largest, atItsLimit, orphan: orphanNumber } : {};
}

export function isText(type: string): boolean {
  return ['text', 'character', 'citext'].includes(partsOf(type)[0]);
}

export function inOtherCase(text: string): string {
  return text === text.toUpperCase() ? text.toLowerCase() : text.toUpperCase();
}
