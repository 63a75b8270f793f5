import { onFirstUse } from '@strata/kit/core/on-first-use';

export type { InputExample, InputPlan } from './route-plan';

export const sweepInputs = onFirstUse(
  () => (require('./sweep-inputs') as typeof import('./sweep-inputs')).sweepInputs,
);
