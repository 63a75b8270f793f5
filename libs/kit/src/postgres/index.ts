import { onFirstUse } from '../core/on-first-use';

export const testDatabase = onFirstUse(
  () => (require('./test-database') as typeof import('./test-database')).testDatabase,
);
