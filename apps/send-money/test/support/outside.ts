import { Ids } from '@strata/domain';
import { SequentialIds, type fullContext } from '@strata/testing';
import { PaymentRepository } from '../../src/application/payment-repository';
import type { Payment } from '../../src/domain/payment';
import { signed, WEBHOOK_SECRET } from './builders';

/** With one attempt, a lost reply is left to the job. Files with the same settings share one boot. */
export const settings = {
  PAYMENT_PROVIDER_WEBHOOK_SECRET: WEBHOOK_SECRET,
  BANK_ATTEMPTS: '1',
  PAYMENT_PROVIDER_ATTEMPTS: '1',
};

const PROVIDER_ANSWERS = {
  'provider pays': [200, { status: 'SUCCESS', transaction_id: 't-1' }],
  'provider declines': [422, { code: 'PAYMENT_DECLINED', message: 'The account is closed.' }],
  'provider is down': [503, {}],
} as const;

/** All that is around send-money: its caller, the bank, the provider and its rows. */
export function outsideOf(app: ReturnType<typeof fullContext>) {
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

    /** The bank books everything, and the first new payment gets the id `SequentialIds.nth(1)`. */
    async arrange(provider: keyof typeof PROVIDER_ANSWERS, ...stored: Payment[]) {
      for (const path of ['/transfers', '/accounts/1/debits', '/accounts/1/credits'])
        app.stub('bank').on('POST', path).reply(201, { id: 'entry-1' }).anyTimes();
      const [status, body] = PROVIDER_ANSWERS[provider];
      app.stub('payment-provider').on('POST', '/api/payments').reply(status, body).anyTimes();
      app.use(Ids, new SequentialIds());
      await store(...stored);
    },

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
