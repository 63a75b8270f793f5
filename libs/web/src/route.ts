import type { IdempotencyKey } from '@strata/domain';
import type { z } from 'zod';

type Replies = Readonly<Record<number, z.ZodType>>;

/** One of the declared statuses, with a body that its schema can turn into JSON. */
type Reply<R extends Replies> = {
  [Status in keyof R]: { status: Status; body: z.input<R[Status]>; location?: string };
}[keyof R];

interface RouteOf<Params, Query, Body, R extends Replies, Result> {
  readonly method: 'get' | 'post' | 'put' | 'patch' | 'delete';
  /** As OpenAPI writes it: `/books/{id}`. */
  readonly path: string;
  readonly summary: string;
  readonly params?: z.ZodType<Params>;
  readonly query?: z.ZodType<Query>;
  readonly body?: z.ZodType<Body>;
  /** A field that the schema does not name never leaves. */
  readonly replies: R;
  /** The status for each `DomainError` code. Any other code is a bug, and answers 500. */
  readonly refusals?: Readonly<Record<string, number>>;
  /**
   * Accepts `Idempotency-Key`. With `stored-reply`, the handler runs in one transaction with the key, and a
   * repeat gets its reply. A handler that calls other services needs `by-handler`, and is given the key.
   */
  readonly idempotency?: 'stored-reply' | 'by-handler';
  handle(request: {
    params: Params;
    query: Query;
    body: Body;
    idempotencyKey: IdempotencyKey | undefined;
  }): Promise<Result>;
}

export type Route = RouteOf<unknown, unknown, unknown, Replies, Reply<Replies>>;

export interface Controller {
  readonly routes: readonly Route[];
}

/** One declaration gives a route its validation, its types, its JSON and its OpenAPI entry. */
export function route<Params, Query, Body, R extends Replies, const Result extends Reply<R>>(
  declaration: RouteOf<Params, Query, Body, R, Result>,
): Route {
  return declaration as Route;
}

export function scopeOf(appName: string, { method }: Route): string {
  return `${appName}:${method === 'get' ? 'read' : 'write'}`;
}
