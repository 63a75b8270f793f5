import type { Refusal } from '../domain/payment';

/** Three cases, not two: taking a lost reply for a refusal is how money gets refunded and paid out too. */
export type StepResult =
  | { readonly kind: 'done' }
  | { readonly kind: 'refused'; readonly refusal: Refusal }
  | { readonly kind: 'unknown'; readonly reason: string };
