import { Clock, withCorrelationId, type Job } from '@strata/domain';
import { inject, injectable } from 'inversify';
import type { Payment } from '../domain/payment';
import { PaymentRules } from '../domain/payment-rules';
import { AdvancePayment } from './advance-payment';
import { PaymentRepository } from './payment-repository';

/** Finishes the payments that a request, or a replica that died, left pending. */
@injectable()
export class ResumePayments implements Job {
  constructor(
    @inject(PaymentRepository) private readonly payments: PaymentRepository,
    @inject(AdvancePayment) private readonly advancePayment: AdvancePayment,
    @inject(PaymentRules) private readonly rules: PaymentRules,
    @inject(Clock) private readonly clock: Clock,
  ) {}

  async run(stopping: AbortSignal): Promise<void> {
    while (!stopping.aborted) {
      const now = this.clock.now();
      const due = await this.payments.claimDue(now, this.rules.claimEnd(now));
      if (due.length === 0) return;
      await Promise.all(due.map((payment) => this.resume(payment)));
    }
  }

  private resume(payment: Payment): Promise<Payment> {
    return withCorrelationId(payment.correlationId ?? payment.id, () =>
      this.advancePayment.asFarAsPossible(payment),
    );
  }
}
