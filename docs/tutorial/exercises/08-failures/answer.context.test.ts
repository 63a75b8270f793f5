import { sendMoneyApp } from '@apps/send-money/src/app';
import { IBAN } from '@apps/send-money/test/support/builders';
import { fullContext } from '@strata/testing';

const app = fullContext(sendMoneyApp);

it('pays nothing out when the bank refuses the debit', async () => {
  app.stub('bank').on('POST', '/accounts/1/debits').reply(422, { code: 'INSUFFICIENT_FUNDS', detail: 'No.' });
  app.stub('payment-provider').on('POST', '/api/payments').never();

  const reply = await app.as('send-money:write').post(`/sendMoney/1/${IBAN}/30`).expect(422);

  const payment = await app.as('send-money:read').get(`/payments/${reply.body.paymentId}`);
  expect(payment.body.status).toBe('FAILED');
});
