import type { Json } from '../json';
import type { Exchange } from '../trace';

/** Only these are acceptable; "calls-reordered" is not in a strict diff. */
export const ACCEPTABLE: readonly Kind[] = ['field-added', 'header-added', 'calls-reordered', 'not-compared'];

export type Kind =
  | `field-${'added' | 'removed' | 'renamed' | 'nulled'}`
  | `${'header' | 'call' | 'trace' | 'item'}-${'added' | 'removed'}`
  | `${'status' | 'type' | 'format' | 'value' | 'header' | 'body' | 'media-type'}-changed`
  | `${'method' | 'path' | 'query' | 'id' | 'site'}-changed`
  | 'body-missing'
  | 'not-compared'
  | 'calls-reordered';

/** One difference between two traces, and whether it breaks a caller. */
export interface Finding {
  readonly severity: 'breaking' | 'acceptable';
  readonly kind: Kind;
  /** Such as `response.body.items[0].id`; empty when the finding is about a whole call. */
  readonly path: string;
  readonly message: string;
  readonly before?: Json;
  readonly after?: Json;
}

/** One call that changed, with its breaking findings first. The exchanges are redacted. */
export interface CallDiff {
  /** Such as `GET /accounts/42`. */
  readonly exchange: string;
  /** Counts from 1, in the earlier trace; for an added call, in the later one. */
  readonly position: number;
  /** Which files were paired, in a diff of folders. */
  readonly trace?: string;
  readonly before?: Exchange;
  readonly after?: Exchange;
  readonly findings: readonly Finding[];
}

/** What a comparison of traces leaves out or hides, and how strict it is. */
export interface DiffOptions {
  /** Paths to leave out, with everything below them. */
  readonly ignore?: readonly string[];
  /** More secret names, as in `TRACE_REDACT`. */
  readonly alsoRedact?: readonly string[];
  /** For replay: calls keep their order, equal ids stay equal and different ids stay different. */
  readonly strict?: boolean;
}

/** The verdict that an exit code or a test needs. */
export function isBreaking(diffs: readonly CallDiff[]): boolean {
  return diffs.some(({ findings }) => findings.some(({ severity }) => severity === 'breaking'));
}

export function breakingFirst(diffs: readonly CallDiff[]): CallDiff[] {
  return [...diffs.filter((diff) => isBreaking([diff])), ...diffs.filter((diff) => !isBreaking([diff]))];
}
