import { Clock, Logger } from '@strata/domain';
import { inject, injectable } from 'inversify';
import {
  afterStepDone,
  afterStepRefused,
  isPending,
  keyOfStep,
  type Payment,
  type PendingPayment,
} from '../domain/payment';
import { PaymentRules } from '../domain/payment-rules';
import { Bank } from './bank';
import { PaymentProvider } from './payment-provider';
import { PaymentRepository } from './payment-repository';
import type { StepResult } from './step-result';

/** Takes a stored payment through its steps. Keys make it safe to run twice, even at once. */
@injectable()
export class AdvancePayment {
  constructor(
    @inject(Bank) private readonly bank: Bank,
    @inject(PaymentProvider) private readonly provider: PaymentProvider,
    @inject(PaymentRepository) private readonly payments: PaymentRepository,
    @inject(PaymentRules) private readonly rules: PaymentRules,
    @inject(Clock) private readonly clock: Clock,
    @inject(Logger) private readonly logger: Logger,
  ) {}

  async asFarAsPossible(payment: Payment): Promise<Payment> {
    if (!isPending(payment)) return payment;

    try {
      const next = this.after(payment, await this.takeStep(payment));
      await this.payments.saveIfStillAt(payment.state, next);
      return next.state === payment.state ? next : await this.asFarAsPossible(next);
    } catch (error) {
      // The payment will be finished later. An error now would invite the caller to send it again.
      this.logger.error({ err: error, paymentId: payment.id }, 'A payment was interrupted');
      return payment;
    }
  }

  private takeStep(payment: PendingPayment): Promise<StepResult> {
    const { id, source, target, amount } = payment;
    const key = keyOfStep(payment);
    switch (payment.state) {
      case 'TRANSFER':
        return this.bank.transfer(source, target, amount, key);
      case 'DEBIT':
        return this.bank.debit(source, amount, key);
      case 'PAYOUT':
        return this.provider.payOut({ iban: target, amount, reference: id }, key);
      case 'REFUND':
        return this.bank.credit(source, amount, key);
    }
  }

  private after(payment: PendingPayment, result: StepResult): Payment {
    if (result.kind === 'done') return afterStepDone(payment);
    if (result.kind === 'unknown') return this.postpone(payment, result.reason);

    const next = afterStepRefused(payment, result.refusal);
    return next.state === payment.state ? this.postpone(payment, result.refusal.message) : next;
  }

  private postpone(payment: PendingPayment, reason: string): Payment {
    const now = this.clock.now();
    const fields = { paymentId: payment.id, step: payment.state, reason };
    if (this.rules.isOverdue(payment, now)) this.logger.error(fields, 'A payment is overdue');
    else this.logger.warn(fields, 'A payment will be retried');
    return this.rules.postponed(payment, now);
  }
}
