import { UpstreamContractViolated, UpstreamUnavailable } from '@strata/domain';
import type { ZodType } from 'zod';

/** One request, and every reply to it that the caller understands. */
export interface Call<T, Code extends string> {
  readonly method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  readonly path: string;
  readonly query?: Readonly<Record<string, string | undefined>>;
  /** They replace the client's own, such as `Accept`, but never its credentials. */
  readonly headers?: Readonly<Record<string, string | undefined>>;
  readonly body?: unknown;
  /** Makes a call that changes something safe to send again. */
  readonly idempotencyKey?: string;
  readonly reply: ZodType<T>;
  /** Error codes and their statuses. Both must match, since a proxy can send a bare 404 too. */
  readonly refusals?: Readonly<Record<Code, number | ErrorWithoutCode>>;
}

/** How to recognise an error that has no `code`. The caller gives it one. */
export interface ErrorWithoutCode {
  readonly status: number;
  /** What its JSON must fit, such as the `type` of an RFC 9457 problem. Without it, any JSON or none will do. */
  readonly body?: ZodType;
}

/** How a call ended: with an answer, with a refusal that the caller listed, or with a `Failure`. */
export type Outcome<T, Code extends string> =
  | { readonly kind: 'answered'; readonly value: T; readonly retries: number }
  | ([Code] extends [never] ? never : Refusal<Code>)
  | Failure;

/** Only a call that declares refusals can get one. */
export interface Refusal<Code extends string> {
  readonly kind: 'refused';
  readonly code: Code;
  readonly message: string;
}

/** A call that got no usable answer. Its `kind` says whether the other service may have made the change. */
export interface Failure {
  /**
   * - `unavailable`: no answer, and nothing changed over there.
   * - `unknown`: no answer, and the change may have been made.
   * - `violated`: an answer outside the contract, so the change may have been made too.
   */
  readonly kind: 'unavailable' | 'unknown' | 'violated';
  readonly upstream: string;
  readonly reason: string;
}

/** For an adapter that has no better answer to a failure than to pass it on: as 502 or 503 in the end. */
export function toError({ kind, upstream, reason }: Failure): Error {
  return kind === 'violated'
    ? new UpstreamContractViolated(upstream, reason)
    : new UpstreamUnavailable(upstream, reason);
}
