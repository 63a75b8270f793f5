/** Who is asking, as their verified token says. */
export interface Caller {
  /** The token's `sub`, or the claim that stands for it: a user, or another service's client. */
  readonly subject: string;
  readonly scopes: readonly string[];
  readonly claims: Readonly<Record<string, unknown>>;
}
