type Fields = Readonly<Record<string, unknown>>;

/** Fields that replace those of the document's example, such as the id of a row that was just stored. */
export interface InputExample {
  readonly params?: Fields;
  readonly query?: Fields;
  readonly headers?: Fields;
  /** An object replaces field by field. Anything else replaces the whole body. */
  readonly body?: unknown;
  /** For the token, such as the `sub` of the row's owner. */
  readonly claims?: Fields;
}

/** What one route needs, if its example does not succeed on an empty database. */
export interface InputPlan {
  /** Stores rows and sets stubs. It runs again after each request that may have changed them. */
  arrange?(): InputExample | void | PromiseLike<InputExample | void>;
  /** For a route with `access: { verify }`: the headers that prove these bytes. */
  sign?(bytes: Buffer): Readonly<Record<string, string>>;
  /** Fields with a rule that the document cannot state, such as `body.iban`. They may be taken or refused. */
  readonly undeclared?: readonly string[];
  /** Why the route is left out. */
  readonly skip?: string;
}
