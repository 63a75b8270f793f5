import type { Money } from '@strata/domain';
import { path, type HttpClient } from '@strata/http-client';
import { z } from 'zod';
import type { Bank } from '../application/bank';
import type { StepResult } from '../application/step-result';
import { toStepResult } from './to-step-result';

const reply = z.object({ id: z.string() });
const refusals = { ACCOUNT_NOT_FOUND: 404, INSUFFICIENT_FUNDS: 422, SAME_ACCOUNT: 422 };

export class HttpBank implements Bank {
  constructor(private readonly http: HttpClient) {}

  transfer(from: string, to: string, amount: Money, key: string): Promise<StepResult> {
    return this.post('/transfers', { from, to, amount }, key);
  }

  debit(account: string, amount: Money, key: string): Promise<StepResult> {
    return this.post(path`/accounts/${account}/debits`, { amount }, key);
  }

  credit(account: string, amount: Money, key: string): Promise<StepResult> {
    return this.post(path`/accounts/${account}/credits`, { amount }, key);
  }

  private async post(path: string, body: object, idempotencyKey: string): Promise<StepResult> {
    return toStepResult(
      await this.http.call({ method: 'POST', path, body, idempotencyKey, reply, refusals }),
    );
  }
}
