import { onFirstUse } from '@strata/kit/core/on-first-use';

export type { Doubles, Profile } from '../context/recipe';
export type { FullContext } from './full-context';

/**
 * Tests one real adapter and its HTTP client against a stub server. It leaves out the rest of the app and the
 * real other side.
 *
 * @function
 */
export const clientSlice = onFirstUse(
  () => (require('./client-slice') as typeof import('./client-slice')).clientSlice,
);
/**
 * Tests the whole app, on a real Postgres that is reset for each test. It leaves out other services, and runs
 * jobs only when the test asks.
 *
 * @function
 */
export const fullContext = onFirstUse(
  () => (require('./full-context') as typeof import('./full-context')).fullContext,
);
/**
 * Tests the persistence bindings on a real Postgres, and rolls each test back. It leaves out controllers, use
 * cases and clients.
 *
 * @function
 */
export const repositorySlice = onFirstUse(
  () => (require('./repository-slice') as typeof import('./repository-slice')).repositorySlice,
);
/**
 * Tests one controller behind the real routing, auth, validation and JSON. It leaves out the database, and all
 * that the controller injects is a strict mock.
 *
 * @function
 */
export const webSlice = onFirstUse(() => (require('./web-slice') as typeof import('./web-slice')).webSlice);
