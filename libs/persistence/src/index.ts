export { moneyColumn, positionColumn } from './columns';
export { Database, type DatabaseOptions, type Schema } from './database';
export { isDatabaseUnavailable } from './errors';
export { CreateIdempotencyKeys, IdempotencyKeyRow } from './idempotency/idempotency-key.schema';
export { PostgresIdempotency } from './idempotency/postgres-idempotency';
export { migrate } from './migrate';
export { CreateOutbox, OutboxRow } from './outbox/outbox.schema';
export { PostgresOutbox } from './outbox/postgres-outbox';
export { findPage, insertNew, isUuid } from './queries';
