import { bankApp } from '@apps/bank/src/app';
import { tellerAt } from '@apps/bank/test/support/teller';
import { fullContext, sweepRaces } from '@strata/testing';

describe('two debits at once', () => {
  const app = fullContext(bankApp);
  const teller = tellerAt(app);

  it('cannot spend the same money twice', async () => {
    await sweepRaces(app, {
      arrange: () => teller.open('1', '10'),
      actors: [() => teller.debit('1', '10'), () => teller.debit('1', '10')],
    });
  });
});
