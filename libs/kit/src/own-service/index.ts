import { onFirstUse } from '../core/on-first-use';

export type { OwnService } from './own-service';

/**
 * Starts a service that is not built with `defineApp` on a real Postgres, so that tests and sweeps can drive it.
 *
 * @function
 */
export const ownService = onFirstUse(
  () => (require('./own-service') as typeof import('./own-service')).ownService,
);
/**
 * Loads a service that listens on import and exports nothing, and gives it a free port. Use it in the `start` of
 * `ownService`.
 *
 * @function
 */
export const whenListening = onFirstUse(
  () => (require('./when-listening') as typeof import('./when-listening')).whenListening,
);
