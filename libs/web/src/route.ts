import type { Caller, IdempotencyKey } from '@strata/domain';
import type { z } from 'zod';

/** A token with any one of these scopes. */
interface ScopeAccess {
  readonly scopes: readonly string[];
}

/** No token, but a proof in the request itself, such as a webhook's signature. False answers 401. */
interface VerifiedAccess {
  verify(request: { headers: Record<string, string>; bytes: Buffer }): boolean | Promise<boolean>;
}

/** Who may call a route: a caller whose token has a scope, one that the route verifies itself, or anybody. */
export type Access = ScopeAccess | VerifiedAccess | 'public';

/** `A` is the whole union where a route names no access, and so needs its default scope. */
type CallerUnder<A> = Access extends A ? Caller : A extends ScopeAccess ? Caller : undefined;

type Replies = Readonly<Record<number, z.ZodType>>;

export type ReplyHeaders = Readonly<Record<string, string | readonly string[]>>;

interface ReplyExtras {
  readonly location?: string;
  readonly headers?: ReplyHeaders;
  /** Has a browser save the reply under this name. */
  readonly filename?: string;
}

/** One of the declared statuses, with a body that its schema takes. */
type Reply<R extends Replies> = {
  [Status in keyof R]: { status: Status } & ReplyExtras &
    (undefined extends z.input<R[Status]> ? { body?: z.input<R[Status]> } : { body: z.input<R[Status]> });
}[keyof R];

interface Declaration<Params, Query, Headers, Body, R extends Replies, A extends Access> {
  readonly method: 'get' | 'post' | 'put' | 'patch' | 'delete';
  /** As OpenAPI writes it: `/books/{id}`. */
  readonly path: string;
  readonly summary: string;
  /** By default a GET needs the scope `<app>:read`, and the rest `<app>:write`. */
  readonly access?: A;
  readonly params?: z.ZodType<Params>;
  readonly query?: z.ZodType<Query>;
  /** The request headers that the handler reads. It gets no others. */
  readonly headers?: z.ZodType<Headers>;
  /** JSON, unless it is a `z.file()`, which takes raw bytes, or holds one, which takes a multipart form. */
  readonly body?: z.ZodType<Body>;
  /** 100,000 by default. The whole body is held in memory. */
  readonly maxBodyBytes?: number;
  /** A field that the schema does not name never leaves. `fileOut` declares a reply that is not JSON. */
  readonly replies: R;
  /** The status for each `DomainError` code. Any other code is a bug, and answers 500. */
  readonly refusals?: Readonly<Record<string, number>>;
  /**
   * Accepts `Idempotency-Key`. With `stored-reply`, the handler runs in one transaction with the key, and a
   * repeat gets its reply. A handler that calls other services needs `by-handler`, and is given the key.
   */
  readonly idempotency?: 'stored-reply' | 'by-handler';
}

interface Input<Params, Query, Body> {
  params: Params;
  query: Query;
  body: Body;
  idempotencyKey: IdempotencyKey | undefined;
}

/** One method and path with its schemas and handler, as `route` gives it. */
export interface Route extends Declaration<unknown, unknown, unknown, unknown, Replies, Access> {
  handle(
    request: Input<unknown, unknown, unknown> & { headers?: unknown; caller?: Caller | undefined },
  ): Promise<{ status: number; body?: unknown } & ReplyExtras>;
}

/** A class that turns requests into calls of use cases. It lists its routes, and the app lists its controllers. */
export interface Controller {
  readonly routes: readonly Route[];
}

/** One declaration gives a route its validation, its types, its JSON and its OpenAPI entry. */
export function route<
  Params,
  Query,
  Body,
  R extends Replies,
  const Result extends Reply<R>,
  Headers = unknown,
  A extends Access = Access,
>(
  declaration: Declaration<Params, Query, Headers, Body, R, A> & {
    handle(
      request: Input<Params, Query, Body> & {
        headers: Headers;
        caller: CallerUnder<A>;
      },
    ): Promise<Result>;
  },
): Route {
  return declaration as Route;
}

/** The scopes that open a route, or undefined if it takes no token. */
export function scopesOf(appName: string, { method, access }: Route): readonly string[] | undefined {
  if (access === undefined) return [`${appName}:${method === 'get' ? 'read' : 'write'}`];
  return access !== 'public' && 'scopes' in access ? access.scopes : undefined;
}

export function verifierOf({ access }: Route): VerifiedAccess | undefined {
  return typeof access === 'object' && 'verify' in access ? access : undefined;
}

export function nameOf({ method, path }: Route): string {
  return `${method.toUpperCase()} ${path}`;
}
