import { onFirstUse } from '../core/on-first-use';

/**
 * Gives a service that is not built with `defineApp` a real database, which is reset before each test.
 *
 * @function
 */
export const testDatabase = onFirstUse(
  () => (require('./test-database') as typeof import('./test-database')).testDatabase,
);
