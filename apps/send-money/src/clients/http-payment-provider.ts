import type { HttpClient } from '@strata/http-client';
import { z } from 'zod';
import type { PaymentProvider, Payout } from '../application/payment-provider';
import type { StepResult } from '../application/step-result';
import { toStepResult } from './to-step-result';

const reply = z.object({ status: z.literal('SUCCESS'), transaction_id: z.string() });

export class HttpPaymentProvider implements PaymentProvider {
  constructor(private readonly http: HttpClient) {}

  async payOut({ iban, amount, reference }: Payout, key: string): Promise<StepResult> {
    const outcome = await this.http.call({
      method: 'POST',
      path: '/api/payments',
      body: { amount, currency: 'EUR', iban, reference },
      idempotencyKey: key,
      reply,
      refusals: { PAYMENT_DECLINED: 422 },
    });
    return toStepResult(outcome);
  }
}
