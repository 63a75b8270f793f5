import { DomainError, type Money } from '@strata/domain';
import type { Payment, PaymentOrder } from './payment';

const LONGEST_PAUSE_MS = 300_000;

interface Limits {
  /** The largest amount that passes. */
  readonly threshold: Money;
  readonly firstPauseMs: number;
  /** How long others leave a payment to the replica that works on it, in case that replica has died. */
  readonly claimMs: number;
  readonly overdueMs: number;
}

export class PaymentRules {
  constructor(private readonly limits: Limits) {}

  checkThreshold({ amount }: PaymentOrder): void {
    const { threshold } = this.limits;
    if (amount.isGreaterThan(threshold)) {
      throw new DomainError(
        'THRESHOLD_EXCEEDED',
        `${amount.toString()} is above the threshold of ${threshold.toString()}.`,
      );
    }
  }

  claimEnd(now: Date): Date {
    return new Date(now.getTime() + this.limits.claimMs);
  }

  /** Each pause is twice the last, so a service that is down is not hammered. */
  postponed(payment: Payment, now: Date): Payment {
    const pauseMs = Math.min(this.limits.firstPauseMs * 2 ** payment.retries, LONGEST_PAUSE_MS);
    return { ...payment, retries: payment.retries + 1, dueAt: new Date(now.getTime() + pauseMs) };
  }

  isOverdue(payment: Payment, now: Date): boolean {
    return now.getTime() - payment.createdAt.getTime() > this.limits.overdueMs;
  }
}
