import { onFirstUse } from '@strata/kit/core/on-first-use';

/**
 * Makes a full-context test of each `.har` or `.yaml` scenario in a folder, and answers the app's calls from
 * that file.
 *
 * @function
 */
export const replayScenarios = onFirstUse(
  () => (require('./replay-scenarios') as typeof import('./replay-scenarios')).replayScenarios,
);
