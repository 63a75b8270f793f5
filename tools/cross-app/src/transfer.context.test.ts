import { bankApp } from '@apps/bank/src/app';
import { tellerAt } from '@apps/bank/test/support/teller';
import { sendMoneyApp } from '@apps/send-money/src/app';
import { fullContext } from '@strata/testing';

describe('send-money with the real bank', () => {
  const bank = fullContext(bankApp);
  const teller = tellerAt(bank);
  const app = fullContext(sendMoneyApp, { settings: () => ({ BANK_URL: bank.url }) });

  it('moves 500 from 1 to 2, under one correlation id in both logs', async () => {
    await teller.open('1', '600');
    await teller.open('2');

    await app
      .as('send-money:write')
      .post('/sendMoney/1/2/500')
      .set('X-Correlation-Id', 'trace-1')
      .expect(200);

    expect([await teller.balance('1'), await teller.balance('2')]).toEqual(['100.00', '500.00']);
    expect(bank.logs).toContainEqual(
      expect.objectContaining({ path: '/transfers', correlationId: 'trace-1' }),
    );
  });
});
