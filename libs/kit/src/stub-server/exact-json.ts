import { compareNumber, LosslessNumber, parse } from 'lossless-json';
import { oldMode } from '../core/old-mode';
import { isLiteral, isObject } from '../doubles/kinds';

/** `JSON.parse` rounds what a number cannot hold, so two different ids would be equal. */
export function parseExactly(text: string): unknown {
  const rounded: unknown = JSON.parse(text);
  const mayBeRounded = !oldMode().roundsJsonNumbers && /[\d.]{16}/.test(text);
  return mayBeRounded
    ? parse(text, null, { parseNumber: exactly, onDuplicateKey: ({ newValue }) => newValue })
    : rounded;
}

/** A bigint in a stub also stands for the same digits where they fit a number. */
export function asParsed(expected: unknown): unknown {
  if (typeof expected === 'bigint') return exactly(String(expected));
  if (Array.isArray(expected)) return expected.map(asParsed);
  if (!isObject(expected) || !isLiteral(expected) || 'asymmetricMatch' in expected) return expected;
  return Object.fromEntries(Object.entries(expected).map(([name, value]) => [name, asParsed(value)]));
}

function exactly(digits: string): number | bigint | LosslessNumber {
  const number = Number(digits);
  if (Number.isFinite(number) && (number === 0 || compareNumber(digits, String(number)) === 0)) return number;
  return /^-?\d+$/.test(digits) ? BigInt(digits) : new LosslessNumber(digits);
}
