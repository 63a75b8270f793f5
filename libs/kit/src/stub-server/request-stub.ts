import type { Scope } from '../core/scope';
import { match } from '../doubles/arguments';
import { Script } from '../doubles/script';
import { show } from '../doubles/show';
import { asParsed } from './exact-json';
import { replyOf, type Breakdown, type ReceivedRequest, type Reply } from './messages';

/** Values may be matchers, such as `anything()`, a captor or `expect.stringMatching`. */
export interface RequestPattern {
  readonly method: string;
  readonly path: string;
  /** The whole query. Left out, the request must have none. */
  readonly query?: Readonly<Record<string, unknown>>;
  /** Only the headers named are compared. */
  readonly headers?: Readonly<Record<string, unknown>>;
  /** The whole body. Left out, any will do. */
  readonly body?: unknown;
}

/** Each answer is for one request, and they follow each other: `.reset().reply(200, page)`. */
export class RequestStub extends Script<Reply | Breakdown> {
  private readonly parts: Record<string, unknown>;

  constructor(
    private readonly pattern: RequestPattern,
    scope: Scope,
    entry: (...args: never[]) => unknown,
  ) {
    const { method, path, query, headers = {}, body } = pattern;
    super(`${method} ${path}${query ? ` ${show(query)}` : ''}`, scope, entry);
    this.parts = {
      method,
      path,
      query: query ?? {},
      ...headerParts(headers, headers),
      ...(body !== undefined && { body: asParsed(body) }),
    };
  }

  reply(status: number, body?: unknown, headers?: Readonly<Record<string, string>>): this {
    return this.add(replyOf(status, body, headers));
  }

  replyAfter(delayMs: number, status: number, body?: unknown): this {
    return this.add({ ...replyOf(status, body), delayMs });
  }

  /** Accepts the request and never answers. */
  hang(): this {
    return this.add('hang');
  }

  /** Accepts the request and drops the connection. */
  reset(): this {
    return this.add('reset');
  }

  /** Sends half the body and drops the connection. */
  cutShort(status: number, body: unknown): this {
    return this.add({ ...replyOf(status, body), midway: 'reset' });
  }

  /** Sends half the body and goes silent, which a timeout on the headers alone would miss. */
  stallMidway(status: number, body: unknown): this {
    return this.add({ ...replyOf(status, body), midway: 'hang' });
  }

  /** @internal */
  match(request: ReceivedRequest): (() => void) | undefined {
    return match(this.parts, this.partsOf(request));
  }

  /** @internal One line for each part of the request that is not as this stub expects. */
  differences(request: ReceivedRequest): string[] {
    const actual = this.partsOf(request);
    return Object.entries(this.parts)
      .filter(([part, expected]) => !match(expected, actual[part]))
      .map(([part, expected]) => `${part}: expected ${show(expected)}, got ${show(actual[part])}`);
  }

  private partsOf({ method, path, query, headers, body }: ReceivedRequest): Record<string, unknown> {
    const named = headerParts(this.pattern.headers ?? {}, headers);
    return { method, path, query, ...named, ...('body' in this.parts && { body }) };
  }
}

function headerParts(names: object, values: Readonly<Record<string, unknown>>): Record<string, unknown> {
  return Object.fromEntries(
    Object.keys(names).map((name) => [`header ${name}`, values[name] ?? values[name.toLowerCase()]]),
  );
}
