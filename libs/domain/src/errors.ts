/** A business refusal. It knows no HTTP status: each route says which status a code gets. */
export class DomainError extends Error {
  constructor(
    readonly code: string,
    message: string,
    /** Facts that the caller needs, such as the id of a declined payment. */
    readonly details: Readonly<Record<string, string>> = {},
  ) {
    super(message);
  }
}

/** Another service gave no answer, so asking again later may help. */
export class UpstreamUnavailable extends Error {
  constructor(
    readonly upstream: string,
    reason: string,
  ) {
    super(`${upstream} is unavailable: ${reason}`);
  }
}

/** Another service answered something that we cannot understand, so asking again will not help. */
export class UpstreamContractViolated extends Error {
  constructor(
    readonly upstream: string,
    reason: string,
  ) {
    super(`${upstream} broke its contract: ${reason}`);
  }
}
