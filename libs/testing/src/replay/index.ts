import { onFirstUse } from '@strata/kit/core/on-first-use';

export const replayScenarios = onFirstUse(
  () => (require('./replay-scenarios') as typeof import('./replay-scenarios')).replayScenarios,
);
