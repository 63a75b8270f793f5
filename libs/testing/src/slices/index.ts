import { onFirstUse } from '@strata/kit/core/on-first-use';

export type { Doubles, Profile } from '../context/recipe';
export type { FullContext } from './full-context';

export const clientSlice = onFirstUse(
  () => (require('./client-slice') as typeof import('./client-slice')).clientSlice,
);
export const fullContext = onFirstUse(
  () => (require('./full-context') as typeof import('./full-context')).fullContext,
);
export const repositorySlice = onFirstUse(
  () => (require('./repository-slice') as typeof import('./repository-slice')).repositorySlice,
);
export const webSlice = onFirstUse(() => (require('./web-slice') as typeof import('./web-slice')).webSlice);
