import { onFirstUse } from '@strata/kit/core/on-first-use';

export const changedApi = onFirstUse(
  () => (require('./changed-api') as typeof import('./changed-api')).changedApi,
);
