import type { StubServer } from '../stub-server/stub-server';
import type { Statement } from '../taps/statements';

/** A class, often an abstract one, whose instances the service calls. */
export type Port = abstract new (...args: never[]) => object;

/** Stands in for one call of a method: `call` runs the real one. */
export type AroundMethod = (method: string, call: () => unknown) => unknown;

/** All that a sweep needs of a running service, for one round. The service's `pg` must be tapped. */
export interface Sweepable {
  readonly name: string;
  readonly databaseUrl: string;
  /** Then nothing answers at that URL. */
  readonly hasNoDatabase?: boolean;
  readonly stubs: readonly StubServer[];
  /** It may reach its database past the tap, so a sweep that sees only calls must not pass. */
  readonly mayHideStatements?: boolean;
  /** Tells this service's statements from those of a replica on the same database. */
  sent(statement: Statement): boolean;
  /** Returns how to stop. */
  intercept(port: Port, around: AroundMethod): () => void;
  /** Lets time pass, and runs the background work once. */
  recover(): Promise<void>;
  /** All that the service does on SIGTERM. */
  stop?(): Promise<void>;
  /** After `stop`, on the rows that it left. */
  startAgain?(): Promise<void>;
}

/** What a test hands to a sweep: a `fullContext`, a `repositorySlice` that commits, or an `ownService`. */
export type Target = { sweepable(use: string): Sweepable };
