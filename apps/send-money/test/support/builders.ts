import { createHmac, randomUUID } from 'node:crypto';
import { Money } from '@strata/domain';
import type { Payment } from '../../src/domain/payment';
import { PaymentRules } from '../../src/domain/payment-rules';

export const IBAN = 'DE89370400440532013000';

const WEBHOOK_KEY = 'the key that the provider signs with';
export const WEBHOOK_SECRET = `whsec_${btoa(WEBHOOK_KEY)}`;

type PaymentOverrides<State> = Partial<Omit<Payment, 'amount' | 'state'>> & {
  amount?: string;
  state?: State;
};

/** A transfer from 1 to 2 that has just been stored. */
export function aPayment<State extends Payment['state'] = 'TRANSFER'>({
  amount = '10',
  ...others
}: PaymentOverrides<State> = {}) {
  const createdAt = new Date('2030-01-02T03:04:05.678Z');
  const progress = {
    state: 'TRANSFER',
    refusal: null,
    retries: 0,
    dueAt: createdAt,
    createdAt,
    correlationId: null,
  };
  return {
    id: randomUUID(),
    source: '1',
    target: '2',
    amount: Money.of(amount),
    ...progress,
    ...others,
  } as Payment & { state: State };
}

export function someRules({
  threshold = '10000',
  firstPauseMs = 1000,
  claimMs = 15_000,
  overdueMs = 900_000,
} = {}) {
  return new PaymentRules({ threshold: Money.of(threshold), firstPauseMs, claimMs, overdueMs });
}

/** The headers of a webhook. They are made without the app's library, so that each checks the other. */
export function signed(body: string, time: Date, key = WEBHOOK_KEY) {
  const seconds = String(Math.floor(time.getTime() / 1000));
  const signature = createHmac('sha256', key).update(`msg-1.${seconds}.${body}`).digest('base64');
  return {
    'content-type': 'application/json',
    'webhook-id': 'msg-1',
    'webhook-timestamp': seconds,
    'webhook-signature': `v1,${signature}`,
  };
}
