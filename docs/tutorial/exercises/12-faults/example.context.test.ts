import { bankApp } from '@apps/bank/src/app';
import { tellerAt } from '@apps/bank/test/support/teller';
import { fullContext, sweepFaults } from '@strata/testing';

describe('a transfer, with any single fault', () => {
  const app = fullContext(bankApp);
  const teller = tellerAt(app);

  it('neither makes nor loses money', async () => {
    await sweepFaults(app, {
      async arrange() {
        await teller.open('1', '100');
        await teller.open('2');
      },
      act: () => teller.transfer('1', '2', '30'),
      async check() {
        expect(await app.sql('SELECT sum(balance) AS total FROM accounts')).toEqual([{ total: '100.00' }]);
      },
    });
  });
});
