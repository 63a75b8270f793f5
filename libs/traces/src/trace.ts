export type Header = readonly [name: string, value: string];

/** Exact text where the charset allows it, else bytes. Never compressed. No body is the empty string. */
export type Body = string | Buffer;

export interface Message {
  readonly headers: readonly Header[];
  readonly body: Body;
}

export interface TraceRequest extends Message {
  readonly method: string;
  readonly url: string;
}

export const FAILURES = ['timeout', 'refused', 'reset'] as const;
export type Failure = (typeof FAILURES)[number];

export interface TraceResponse extends Message {
  /** 0 for an attempt that got no reply. */
  readonly status: number;
  /** Why no reply came. Files from other tools do not always say. */
  readonly failure?: Failure;
}

export interface Exchange {
  readonly request: TraceRequest;
  readonly response: TraceResponse;
  /** ISO 8601. */
  readonly startedAt: string;
  readonly durationMs: number;
}

export interface Trace {
  /** In a recording: the request that was served, then each outbound attempt that it caused. */
  readonly exchanges: readonly Exchange[];
  /** Earlier requests, each with its outbound attempts, that set the scene for a replay. The diff skips them. */
  readonly given?: readonly (readonly Exchange[])[];
}

/** Input that cannot be used. Its message is meant for a user, so it is shown without a stack. */
export class UnusableTrace extends Error {}

export function headerValues(headers: readonly Header[], lowerCaseName: string): string[] {
  return headers.filter(([name]) => name.toLowerCase() === lowerCaseName).map(([, value]) => value);
}

export function contentType(headers: readonly Header[]): string {
  return headerValues(headers, 'content-type')[0] ?? '';
}

export function mediaType(headers: readonly Header[]): string {
  return (contentType(headers).split(';')[0] ?? '').trim().toLowerCase();
}
