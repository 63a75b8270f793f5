import { bankApp } from '@apps/bank/src/app';
import { tellerAt } from '@apps/bank/test/support/teller';
import { fullContext } from '@strata/testing';

const app = fullContext(bankApp);
const teller = tellerAt(app);

it('cannot spend the same money twice', async () => {
  await teller.open('1', '10');

  await teller.debit('1', '10').expect(201);
  await teller.debit('1', '10').expect(422);
});
