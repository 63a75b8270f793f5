import { sendMoneyApp } from '@apps/send-money/src/app';
import { IBAN } from '@apps/send-money/test/support/builders';
import { fullContext } from '@strata/testing';

const app = fullContext(sendMoneyApp);

it('reports a declined payout', async () => {
  const [bank, provider] = [app.stub('bank'), app.stub('payment-provider')];
  bank.on('POST', '/accounts/1/debits').reply(201, { id: 'e-1' }).anyTimes();
  bank.on('POST', '/accounts/1/credits').reply(201, { id: 'e-2' }).anyTimes();
  provider.on('POST', '/api/payments').reply(422, { code: 'PAYMENT_DECLINED', message: 'Closed.' });

  await app.as('send-money:write').post(`/sendMoney/1/${IBAN}/30`).expect(422);
});
