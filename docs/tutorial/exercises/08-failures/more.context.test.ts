import { bankApp } from '@apps/bank/src/app';
import { Ledger } from '@apps/bank/src/application/ledger';
import { tellerAt } from '@apps/bank/test/support/teller';
import { sendMoneyApp } from '@apps/send-money/src/app';
import { IBAN } from '@apps/send-money/test/support/builders';
import { fullContext, whenCalled } from '@strata/testing';

describe('a transfer', () => {
  const app = fullContext(bankApp);
  const teller = tellerAt(app);

  it('leaves nothing behind when its last write fails', async () => {
    await teller.open('1', '100');
    await teller.open('2');
    whenCalled(app.spy(Ledger).append).thenCallThrough().thenReject(new Error('The disk is full'));

    await teller.transfer('1', '2', '30').expect(500);

    expect(await teller.balance('1')).toBe('100.00');
    expect(await teller.entries('2')).toEqual([]);
  });
});

describe('a payout whose replies are lost', () => {
  const app = fullContext(sendMoneyApp);

  it('is finished later, under the same key', async () => {
    const [bank, provider] = [app.stub('bank'), app.stub('payment-provider')];
    bank.on('POST', '/accounts/1/debits').reply(201, { id: 'e-1' });
    provider
      .on('POST', '/api/payments')
      .reset()
      .times(3)
      .reply(200, { status: 'SUCCESS', transaction_id: 't' });
    const { body } = await app.as('send-money:write').post(`/sendMoney/1/${IBAN}/30`).expect(202);

    app.clock.advance({ seconds: 1 });
    await app.runJobs();

    const payment = await app.as('send-money:read').get(`/payments/${body.id}`);
    const keys = provider.requests.map(({ headers }) => headers['idempotency-key']);
    expect(payment.body.status).toBe('COMPLETED');
    expect(new Set(keys)).toEqual(new Set([`${body.id}:payout`]));
  });
});
