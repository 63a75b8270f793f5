export interface LogRecord {
  readonly level: string;
  readonly msg: string;
  readonly [field: string]: unknown;
}

/** A 500 does not say why, and the log does. These lines go into the failure of a test. */
export function errorsLoggedUnder(id: unknown, logs: readonly LogRecord[]): string[] {
  return logs
    .filter(({ level, correlationId }) => level === 'error' && correlationId === id)
    .map(({ msg, err }) => `Logged: ${(err as Error | undefined)?.message ?? msg}`);
}
