import { bankApp } from '@apps/bank/src/app';
import { AccountRepository } from '@apps/bank/src/application/account-repository';
import { tellerAt } from '@apps/bank/test/support/teller';
import { fullContext, whenCalled } from '@strata/testing';

const app = fullContext(bankApp);
const teller = tellerAt(app);

it('loses no money when the database fails', async () => {
  await teller.open('1', '100');
  await teller.open('2');
  whenCalled(app.spy(AccountRepository).setBalance).thenReject(new Error('The database is gone'));

  await teller.transfer('1', '2', '30').expect(500);

  expect(await app.sql('SELECT sum(balance) AS total FROM accounts')).toEqual([{ total: '100.00' }]);
});
