import type { Outcome } from '@strata/http-client';
import type { StepResult } from '../application/step-result';

/** Only a refusal that the contract names is a "no". An earlier try may have worked, whatever this one met. */
export function toStepResult(outcome: Outcome<unknown, string>): StepResult {
  if (outcome.kind === 'answered') return { kind: 'done' };
  if (outcome.kind === 'refused')
    return { kind: 'refused', refusal: { code: outcome.code, message: outcome.message } };
  return { kind: 'unknown', reason: `${outcome.upstream}: ${outcome.reason}` };
}
