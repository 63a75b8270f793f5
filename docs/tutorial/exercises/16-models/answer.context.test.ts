import { bankApp } from '@apps/bank/src/app';
import { tellerAt } from '@apps/bank/test/support/teller';
import { fullContext, startTestAgain } from '@strata/testing';
import fc from 'fast-check';

const teller = tellerAt(fullContext(bankApp));

it('takes each debit that the balance covers, and no other', async () => {
  const property = fc.asyncProperty(fc.array(fc.integer({ min: 1, max: 6 })), async (debits) => {
    await startTestAgain();
    await teller.open('1', '10');
    let balance = 10;

    for (const amount of debits) {
      await teller.debit('1', String(amount));
      if (amount <= balance) balance -= amount;
    }

    expect(await teller.balance('1')).toBe(balance.toFixed(2));
  });

  await fc.assert(property, { seed: 1, numRuns: 10 });
});
