// What any use case may need from the world. Each is an abstract class, so it is a type and a token.

/** Time is a dependency, so that a test can set it. */
export abstract class Clock {
  abstract now(): Date;
}

/** New ids are a dependency, so that a test can know them in advance. Each is a UUID. */
export abstract class Ids {
  abstract next(): string;
}

/** The named values of one log line, given beside its message. */
export type LogFields = Readonly<Record<string, unknown>>;

/** Values go in the fields and never in the message, so users' text stays data. An error goes in `err`. */
export abstract class Logger {
  abstract info(fields: LogFields, message: string): void;
  abstract warn(fields: LogFields, message: string): void;
  abstract error(fields: LogFields, message: string): void;
}

/** Lets a use case say "all or nothing" without seeing the database. */
export abstract class Transactions {
  /** Repositories called by `work` join the transaction. A nested call can fail and roll back alone. */
  abstract run<T>(work: () => Promise<T>): Promise<T>;
}

/** Work that nobody requests. Unless it is for `oneReplica`, every replica runs it, so it must claim what it works on. */
export abstract class Job {
  /** Does what is due, and takes on nothing new once the app is `stopping`. */
  abstract run(stopping: AbortSignal): Promise<void>;
}
