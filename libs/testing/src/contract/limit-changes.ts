import { isDeepStrictEqual } from 'node:util';
import type { JsonSchema } from '@strata/web/internal';
import { valuesOf } from './shapes';

/** Who makes the value. Callers break when a request may hold less than before, or a reply more. */
export type Side = 'request' | 'reply';

export interface Change {
  readonly at: string;
  readonly what: string;
  readonly breaks: readonly Side[];
}

export const NARROWS: readonly Side[] = ['request'];
export const WIDENS: readonly Side[] = ['reply'];
export const EITHER: readonly Side[] = ['request', 'reply'];

const UPPER = /^(max|exclusiveMax)/;
const LOWER = /^(min|exclusiveMin)/;
export const WORDING = /^(title|description|examples?|deprecated|id|\$comment)$/;
const COMPARED_APART = /^(type|enum|const|properties|required|items|prefixItems|additionalProperties)$/;

/** What differs at the top of two shapes of one kind. A keyword that cannot be ranked counts as a break. */
export function limitChanges(was: JsonSchema, is: JsonSchema, at: string): Change[] {
  const changes = valueChanges(valuesOf(was), valuesOf(is), at);
  if (was.type !== is.type) {
    const breaks = is.type === 'number' ? WIDENS : NARROWS;
    changes.push({ at, what: `was ${String(was.type)}, is ${String(is.type)}`, breaks });
  }
  for (const key of new Set([...Object.keys(was), ...Object.keys(is)])) {
    if (WORDING.test(key) || COMPARED_APART.test(key) || isDeepStrictEqual(was[key], is[key])) continue;
    const [before, after] = [was[key], is[key]].map((value) => JSON.stringify(value) ?? 'not set');
    changes.push({ at, what: `${key} was ${before}, is ${after}`, breaks: effectOf(key, was[key], is[key]) });
  }
  return changes;
}

function effectOf(key: string, was: unknown, is: unknown): readonly Side[] {
  // A caller that leaves the field out gets something else than before.
  if (key === 'default') return was === undefined ? [] : ['request'];
  if (was === undefined) return NARROWS;
  if (is === undefined) return WIDENS;
  if (UPPER.test(key)) return Number(is) < Number(was) ? NARROWS : WIDENS;
  if (LOWER.test(key)) return Number(is) > Number(was) ? NARROWS : WIDENS;
  return EITHER;
}

function valueChanges(was: unknown[] | undefined, is: unknown[] | undefined, at: string): Change[] {
  if (!was) return is ? [{ at, what: `is limited to ${listed(is)}`, breaks: NARROWS }] : [];
  if (!is) return [{ at, what: `is no longer limited to ${listed(was)}`, breaks: WIDENS }];
  const [added, removed] = [without(is, was), without(was, is)];
  return [
    ...(added.length > 0 ? [{ at, what: `can also be ${listed(added)}`, breaks: WIDENS }] : []),
    ...(removed.length > 0 ? [{ at, what: `can no longer be ${listed(removed)}`, breaks: NARROWS }] : []),
  ];
}

export function without<T>(all: readonly T[], some: readonly T[]): T[] {
  return all.filter((item) => !some.includes(item));
}

function listed(values: unknown[]): string {
  return values.map((value) => JSON.stringify(value)).join(', ');
}
