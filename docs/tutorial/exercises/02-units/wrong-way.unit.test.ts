import { balanceAfter } from '@apps/bank/src/domain/account';
import { anAccount } from '@apps/bank/test/support/builders';
import { Money } from '@strata/domain';

it('allows a small debit and refuses a huge one', () => {
  const account = anAccount({ balance: '100', overdraftLimit: '50' });

  expect(balanceAfter(account, Money.of('-10'))).toEqual(Money.of('90'));
  expect(() => balanceAfter(account, Money.of('-9999'))).toThrow();
});
