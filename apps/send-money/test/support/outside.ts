import type { FullContext } from '@strata/testing';
import { PaymentRepository } from '../../src/application/payment-repository';
import type { Payment } from '../../src/domain/payment';
import { signed, WEBHOOK_SECRET } from './builders';

/** With one attempt, a lost reply is left to the job. Files with the same settings share one boot. */
export const settings = {
  PAYMENT_PROVIDER_WEBHOOK_SECRET: WEBHOOK_SECRET,
  BANK_ATTEMPTS: '1',
  PAYMENT_PROVIDER_ATTEMPTS: '1',
};

/** All that is around send-money: its caller, the bank, the provider and its rows. */
export function outsideOf(app: FullContext) {
  const calls = () => [...app.stub('bank').requests, ...app.stub('payment-provider').requests];
  const webhook = (body: string) =>
    app.anonymous().post('/webhooks/payment-provider').set(signed(body, app.clock.now())).send(body);

  async function store(...payments: Payment[]) {
    for (const payment of payments) await app.get(PaymentRepository).add(payment);
  }

  return {
    send: (path: string) => app.as('send-money:write').post(`/sendMoney/${path}`),

    webhook,
    notify: (reference: string) => webhook(JSON.stringify({ reference })),

    store,

    find: (id: string) => app.get(PaymentRepository).find(id),

    async states() {
      return (await app.sql<{ state: string }>('SELECT state FROM payments'))
        .map(({ state }) => state)
        .sort();
    },

    calls,

    /** What the other sides acted on: each takes a key once. */
    moves() {
      const byKey = new Map(calls().map(({ headers, path }) => [headers['idempotency-key'], path]));
      return [...byKey.values()].map((path) => path.split('/').at(-1)).sort();
    },
  };
}
