import { sendMoneyApp } from '@apps/send-money/src/app';
import { IBAN } from '@apps/send-money/test/support/builders';
import { fullContext, inOrder } from '@strata/testing';

describe('a payout that the provider declines', () => {
  const app = fullContext(sendMoneyApp);

  it('is refunded', async () => {
    const [bank, provider] = [app.stub('bank'), app.stub('payment-provider')];
    inOrder(
      bank.on('POST', '/accounts/1/debits', { body: { amount: '30.00' } }).reply(201, { id: 'e-1' }),
      provider.on('POST', '/api/payments').reply(422, { code: 'PAYMENT_DECLINED', message: 'Closed.' }),
      bank.on('POST', '/accounts/1/credits', { body: { amount: '30.00' } }).reply(201, { id: 'e-2' }),
    );

    const reply = await app.as('send-money:write').post(`/sendMoney/1/${IBAN}/30`).expect(422);

    const payment = await app.as('send-money:read').get(`/payments/${reply.body.paymentId}`);
    expect(payment.body.status).toBe('REFUNDED');
  });
});
