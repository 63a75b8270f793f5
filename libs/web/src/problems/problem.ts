/** The problems that any route can have, whatever its business. */
export const COMMON_STATUSES = {
  MALFORMED_REQUEST: 400,
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  ROUTE_NOT_FOUND: 404,
  METHOD_NOT_ALLOWED: 405,
  BODY_TOO_LARGE: 413,
  UNSUPPORTED_MEDIA_TYPE: 415,
  VALIDATION_FAILED: 422,
  IDEMPOTENCY_KEY_REUSED: 422,
  INTERNAL_ERROR: 500,
  UPSTREAM_CONTRACT_VIOLATED: 502,
  DATABASE_UNAVAILABLE: 503,
  UPSTREAM_UNAVAILABLE: 503,
} as const;

export type CommonCode = keyof typeof COMMON_STATUSES;

interface Extras {
  readonly fields?: Readonly<Record<string, unknown>>;
  readonly headers?: Readonly<Record<string, string>>;
}

/** An error that is fit for the caller's eyes. */
export class Problem extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    detail: string,
    readonly extras: Extras = {},
  ) {
    super(detail);
  }

  static of(code: CommonCode, detail: string, extras?: Extras): Problem {
    return new Problem(COMMON_STATUSES[code], code, detail, extras);
  }
}
