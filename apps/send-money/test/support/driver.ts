import { Ids } from '@strata/domain';
import { satisfying, SequentialIds, type FullContext } from '@strata/testing';
import type { Payment } from '../../src/domain/payment';
import type { Moods, Operation } from './operations';
import { outsideOf } from './outside';

const BANK = {
  agrees: [201, { id: 'entry-1' }],
  refuses: [422, { code: 'INSUFFICIENT_FUNDS', detail: 'The account cannot cover that.' }],
  'is down': [503, {}],
} as const;

const PROVIDER = {
  agrees: [200, { status: 'SUCCESS', transaction_id: 't-1' }],
  refuses: [422, { code: 'PAYMENT_DECLINED', message: 'The account is closed.' }],
  'is down': [503, {}],
} as const;

/** Does operations on the real app, and answers in the form of the model. */
export function driverOf(app: FullContext) {
  const outside = outsideOf(app);
  let moods: Moods;

  function stub(name: string, path: string, who: keyof Moods, replies: typeof BANK | typeof PROVIDER) {
    for (const [mood, [status, body]] of Object.entries(replies)) {
      const inThatMood = { body: satisfying(() => moods[who] === mood) };
      app.stub(name).on('POST', path, inThatMood).reply(status, body).anyTimes();
    }
  }

  return {
    /** The first new payment gets the id `SequentialIds.nth(1)`. */
    async arrange(atFirst: Partial<Moods> = {}, ...stored: Payment[]) {
      moods = { bank: 'agrees', provider: 'agrees', ...atFirst };
      for (const path of ['/transfers', '/accounts/1/debits', '/accounts/1/credits'])
        stub('bank', path, 'bank', BANK);
      stub('payment-provider', '/api/payments', 'provider', PROVIDER);
      app.use(Ids, new SequentialIds());
      await outside.store(...stored);
    },

    async answer(operation: Operation) {
      switch (operation.kind) {
        case 'send': {
          const { target, amount, key } = operation;
          const reply = await app
            .withClaims({ sub: key?.caller ?? 'ada', scope: 'send-money:write' })
            .post(`/sendMoney/1/${target}/${amount}`)
            .set(key ? { 'Idempotency-Key': key.text } : {});
          return reply.status;
        }
        case 'read':
          return (await app.as('send-money:read').get(`/payments/${operation.id}`)).body.status;
        case 'notify':
          return (await outside.notify(operation.id)).status;
        case 'runJobs':
          return app.runJobs();
        case 'wait':
          return app.clock.advance(operation);
        case 'moods':
          return void (moods = operation);
      }
    },

    /** Every call to the bank or the provider: its key, its path and its amount. */
    sent() {
      return outside
        .calls()
        .map(({ headers, path, body }) => [headers['idempotency-key'], path, Object(body).amount].join(' '))
        .sort();
    },

    /** A line for each payment that was stored or called for, such as "COMPLETED after debit, payout". */
    async stories() {
      const rows = await app.sql<{ id: string; state: string }>('SELECT id, state FROM payments');
      const states = new Map(rows.map(({ id, state }) => [id, state]));
      const keys = [
        ...new Set(outside.calls().map(({ headers }) => String(headers['idempotency-key']))),
      ].sort();
      const steps = keys.map((key) => key.split(':') as [id: string, step: string]);
      const stepsOf = (payment: string) => steps.filter(([id]) => id === payment).map(([, step]) => step);
      const ids = new Set([...states.keys(), ...steps.map(([id]) => id)]);
      return [...ids].map((id) => `${states.get(id) ?? 'Not stored'} after ${stepsOf(id).join(', ')}`);
    },
  };
}
