import { onFirstUse } from '../core/on-first-use';

export type { Coverage } from './coverage';
export { allowInTransaction } from './upstream-calls';

/**
 * Fails each statement, commit, call and publish of a scenario in turn, and checks an invariant after each.
 *
 * @function
 */
export const sweepFaults = onFirstUse(
  () => (require('./faults/sweep-faults') as typeof import('./faults/sweep-faults')).sweepFaults,
);
/**
 * Runs actors in the orders that their SQL statements can take. It fails on an outcome that they never give one
 * after another.
 *
 * @function
 */
export const sweepRaces = onFirstUse(
  () => (require('./races/sweep-races') as typeof import('./races/sweep-races')).sweepRaces,
);
/**
 * Runs one action on little and on much data, and fails if its statements, its calls or the rows read grow.
 *
 * @function
 */
export const sweepSizes = onFirstUse(
  () => (require('./sizes/sweep-sizes') as typeof import('./sizes/sweep-sizes')).sweepSizes,
);
