import { onFirstUse } from '../core/on-first-use';

export type { Coverage } from './coverage';
export { allowInTransaction } from './upstream-calls';

export const sweepFaults = onFirstUse(
  () => (require('./faults/sweep-faults') as typeof import('./faults/sweep-faults')).sweepFaults,
);
export const sweepRaces = onFirstUse(
  () => (require('./races/sweep-races') as typeof import('./races/sweep-races')).sweepRaces,
);
export const sweepSizes = onFirstUse(
  () => (require('./sizes/sweep-sizes') as typeof import('./sizes/sweep-sizes')).sweepSizes,
);
