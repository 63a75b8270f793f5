import { onFirstUse } from '@strata/kit/core/on-first-use';

export type { InputExample, InputPlan } from './route-plan';

/**
 * Sends every route the edges of its schemas and the values just past them, through the whole app and into its
 * database.
 *
 * @function
 */
export const sweepInputs = onFirstUse(
  () => (require('./sweep-inputs') as typeof import('./sweep-inputs')).sweepInputs,
);
