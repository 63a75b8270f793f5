import { balanceAfter } from '@apps/bank/src/domain/account';
import { anAccount } from '@apps/bank/test/support/builders';
import { Money } from '@strata/domain';

describe('an account with 100 euros and an overdraft limit of 50', () => {
  const account = anAccount({ balance: '100', overdraftLimit: '50' });

  it.each([
    { change: '20', after: '120.00' },
    { change: '-100', after: '0.00' },
    { change: '-150', after: '-50.00' },
  ])('has $after after a change of $change', ({ change, after }) => {
    expect(balanceAfter(account, Money.of(change))).toEqual(Money.of(after));
  });

  it('refuses to go one cent past the limit', () => {
    expect(() => balanceAfter(account, Money.of('-150.01'))).toThrow('cannot cover 150.01');
  });
});
