import { onFirstUse } from '@strata/kit/core/on-first-use';

/**
 * Lists how the app's OpenAPI document differs from the committed one, with breaking changes first.
 *
 * @function
 */
export const changedApi = onFirstUse(
  () => (require('./changed-api') as typeof import('./changed-api')).changedApi,
);
