/** A write on a read-only connection, as on a primary that has become a standby. */
export const READ_ONLY = '25006';

const UNAVAILABLE_CODES = [
  /^(ECONN\w+|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|EADDRNOTAVAIL|E(HOST|NET)(UNREACH|DOWN)|CERT_HAS_EXPIRED)$/,
  // A broken connection, a shutdown, a standby after a failover.
  /^(08\w{3}|57P0\d|25006)$/,
  // No disk, memory or connections left, or a disk that fails.
  /^(53\w{3}|58000|58030)$/,
  // A login that is refused while a password is rotated, or a database that is gone while it is restored.
  /^(28000|28P01|3D000)$/,
  // A statement, lock or transaction that timed out, a serialization failure, a deadlock.
  /^(57014|55P03|25P0[34]|40001|40P01)$/,
];

/** These have no code, or share it with faults in our own SQL. */
const UNAVAILABLE_MESSAGE =
  /^(Connection terminated|timeout exceeded when trying to connect|timeout expired|Client has encountered a connection error|Query runner already released|Database connection provided by a query runner was already released|The transaction lost its connection|database ".*" is not currently accepting connections|database is not accepting commands|permission denied for database)/;

interface DriverError {
  readonly code?: string;
  readonly message?: string;
}

/** A transaction could not take a statement, or could not commit. */
export class TransactionError extends Error {}

/** Tells "try again later" from a fault in our own SQL. */
export function isDatabaseUnavailable(error: unknown): boolean {
  if (error instanceof TransactionError && isDatabaseUnavailable(error.cause)) return true;
  const { code = '', message = '' } = (error ?? {}) as DriverError;
  return UNAVAILABLE_CODES.some((codes) => codes.test(code)) || UNAVAILABLE_MESSAGE.test(message);
}
