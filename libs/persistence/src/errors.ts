/**
 * Socket errors, and these Postgres states: connection exceptions, shutdowns, too many connections,
 * a statement or a transaction that timed out, a standby after a failover, a database that is closed.
 */
const UNAVAILABLE_CODE =
  /^(ECONN\w+|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH|08\w{3}|57P0\d|53300|57014|25P03|25006)$/;

/** pg and TypeORM give these no code. */
const UNAVAILABLE_MESSAGE =
  /^(Connection terminated|timeout exceeded when trying to connect|timeout expired|Client has encountered a connection error|Query runner already released|Database connection provided by a query runner was already released|database ".*" is not currently accepting connections)/;

interface DriverError {
  readonly code?: string;
  readonly message?: string;
}

/** Tells "try again later" from a fault in our own SQL. */
export function isDatabaseUnavailable(error: unknown): boolean {
  const { code = '', message = '' } = (error ?? {}) as DriverError;
  return UNAVAILABLE_CODE.test(code) || UNAVAILABLE_MESSAGE.test(message);
}
