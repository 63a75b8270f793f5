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
  /** What the redacted token said, so that a replay can sign one like it. */
  readonly caller?: { readonly sub?: string | undefined; readonly scope?: string | undefined } | undefined;
}

export type Failure = 'timeout' | 'refused' | 'reset';

export interface TraceResponse extends Message {
  /** 0 for an attempt that got no reply. */
  readonly status: number;
  /** Why no reply came. Files from other tools do not always say. */
  readonly failure?: Failure;
}

/** One HTTP request with its response, and when it took place. */
export interface Exchange {
  readonly request: TraceRequest;
  readonly response: TraceResponse;
  /** ISO 8601. */
  readonly startedAt: string;
  readonly durationMs: number;
}

/** HTTP traffic in the form that is stored, compared and replayed. */
export interface Trace {
  /** In a recording: the request that was served, then each outbound attempt that it caused. */
  readonly exchanges: readonly Exchange[];
  /** Earlier requests, each with its outbound attempts, that set the scene for a replay. The diff skips them. */
  readonly given?: readonly (readonly Exchange[])[];
}

/** Input that cannot be used. Its message is meant for a user, so it is shown without a stack. */
export class UnusableTrace extends Error {}

/** Takes the place of a body that a trace does not hold, so that it is never mistaken for an empty one. */
export function leftOut(reason: string): string {
  return `[left out: ${reason}]`;
}

/** How the reason ends when an export names a file for a body, and that file cannot be used. */
export const FILE_NOT_FOUND = "is not a file in the trace's own folder";

export function isLeftOut(body: Body): body is `[left out: ${string}]` {
  return typeof body === 'string' && body.startsWith('[left out: ') && body.endsWith(']');
}

export function headerValues(headers: readonly Header[], lowerCaseName: string): string[] {
  return headers.filter(([name]) => name.toLowerCase() === lowerCaseName).map(([, value]) => value);
}

export function contentType(headers: readonly Header[]): string {
  return headerValues(headers, 'content-type')[0] ?? '';
}

export function mediaType(headers: readonly Header[]): string {
  return (contentType(headers).split(';')[0] ?? '').trim().toLowerCase();
}
