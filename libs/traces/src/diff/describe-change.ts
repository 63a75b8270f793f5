import { isNumber, type Json } from '../json';
import type { Kind } from './finding';
import { formatOf } from './noise';

/** Names what happened to a value, in words that follow the name of its place. */
export function describeChange(before: Json, after: Json): [kind: Kind, words: string] {
  if (after === null) return ['field-nulled', ' became null'];
  if (typeOf(before) !== typeOf(after)) return ['type-changed', `: ${typeChange(before, after)}`];
  const change = typeof before === 'string' && typeof after === 'string' && formatChange(before, after);
  return change ? ['format-changed', `: ${change}`] : ['value-changed', ' changed'];
}

function typeChange(before: Json, after: Json): string {
  if (typeof before === 'string' && isNumber(after)) {
    if (isDate(before)) return 'date became an epoch number';
    if (/^-?\d+\.\d+$/.test(before)) return 'amount became a number';
    if (/^[A-Z][A-Z_]+$/.test(before)) return 'enum became a number';
  }
  if (isNumber(before) && typeof after === 'string' && isDate(after)) return 'epoch number became a date';
  return `${typeOf(before)} became ${withArticle(typeOf(after))}`;
}

function formatChange(before: string, after: string): string | undefined {
  if (isDate(before) && /^\d{9,13}$/.test(after)) return 'date became an epoch number in a string';
  if (before.toLowerCase() === after.toLowerCase()) return 'letter case changed';
  const [was, is] = [formatOf(before), formatOf(after)];
  return was === is ? undefined : `${was ?? 'plain string'} became ${withArticle(is ?? 'plain string')}`;
}

function isDate(text: string): boolean {
  return /date|timestamp/.test(formatOf(text) ?? '');
}

function typeOf(value: Json): string {
  if (value === null) return 'null';
  if (isNumber(value)) return 'number';
  return Array.isArray(value) ? 'list' : typeof value;
}

function withArticle(noun: string): string {
  return `${/^(object|HTTP|SQL)/.test(noun) ? 'an' : 'a'} ${noun}`;
}
