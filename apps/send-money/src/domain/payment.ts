import { isShapedLikeIban, type Money } from '@strata/domain';

export interface PaymentOrder {
  readonly source: string;
  /** An account number or an IBAN. */
  readonly target: string;
  readonly amount: Money;
}

/** A call to another service that is still to be made, or whose outcome is not known. */
export type Step = 'TRANSFER' | 'DEBIT' | 'PAYOUT' | 'REFUND';

/** `FAILED` means that nothing moved. */
export type Ending = 'COMPLETED' | 'FAILED' | 'REFUNDED';

export interface Refusal {
  readonly code: string;
  readonly message: string;
}

export interface Payment extends PaymentOrder {
  readonly id: string;
  readonly state: Step | Ending;
  readonly refusal: Refusal | null;
  /** How often a step has ended without a known outcome. */
  readonly retries: number;
  /** When any replica may take it up, while it is pending. */
  readonly dueAt: Date;
  readonly createdAt: Date;
  readonly correlationId: string | null;
}

export type PendingPayment = Payment & { readonly state: Step };

/** All that can become of a payment. An unknown outcome is not here, because it changes nothing. */
const NEXT: Record<Step, { done: Step | Ending; refused: Step | Ending }> = {
  TRANSFER: { done: 'COMPLETED', refused: 'FAILED' },
  DEBIT: { done: 'PAYOUT', refused: 'FAILED' },
  PAYOUT: { done: 'COMPLETED', refused: 'REFUND' },
  // The money is owed until the bank takes it.
  REFUND: { done: 'REFUNDED', refused: 'REFUND' },
};

export function firstStep({ target }: PaymentOrder): Step {
  return isShapedLikeIban(target) ? 'DEBIT' : 'TRANSFER';
}

export function isPending(payment: Payment): payment is PendingPayment {
  return payment.state in NEXT;
}

export function statusOf(payment: Payment): Ending | 'PENDING' {
  return isPending(payment) ? 'PENDING' : (payment.state as Ending);
}

export function afterStepDone(payment: PendingPayment): Payment {
  return { ...payment, state: NEXT[payment.state].done };
}

export function afterStepRefused(payment: PendingPayment, refusal: Refusal): Payment {
  return { ...payment, state: NEXT[payment.state].refused, refusal: payment.refusal ?? refusal };
}

/** The same for every try of a step, by any replica, so the other side acts on it once. */
export function keyOfStep({ id, state }: PendingPayment): string {
  return `${id}:${state.toLowerCase()}`;
}
