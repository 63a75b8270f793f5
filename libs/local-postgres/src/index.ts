export { databaseUrl, ensureDatabase } from './databases';
export { startLocalPostgres, type LocalPostgres, type LocalPostgresOptions } from './local-postgres';
