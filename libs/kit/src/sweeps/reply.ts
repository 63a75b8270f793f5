import { inspect } from 'node:util';

/** The status, if the result is a reply of supertest, fetch or the like. */
export function statusOf(result: unknown): number | undefined {
  const { status, headers } = Object(result) as { status?: unknown; headers?: unknown };
  return typeof status === 'number' && headers !== undefined ? status : undefined;
}

/** A request that did not get past the door: it is malformed, has no rights, or names nothing. */
export function isTurnedAway(result: unknown): boolean {
  return [400, 401, 403, 404, 405, 415, 422].includes(statusOf(result) ?? 0);
}

export function describeResult(result: unknown): string {
  if (Array.isArray(result)) return `[${result.map(describeResult).join(', ')}]`;
  const text = inspect(statusOf(result) ?? result, { depth: 6, breakLength: Infinity, compact: true });
  return text.replace(/\bid: '?\d+'?/g, 'id: <id>');
}
