import { balanceAfter } from '@apps/bank/src/domain/account';
import { anAccount } from '@apps/bank/test/support/builders';
import { Money } from '@strata/domain';

describe('an account with 100 euros and no overdraft', () => {
  const account = anAccount({ balance: '100', overdraftLimit: '0' });

  it('can be emptied', () => {
    expect(balanceAfter(account, Money.of('-100'))).toEqual(Money.of('0'));
  });

  it('refuses one cent more', () => {
    expect(() => balanceAfter(account, Money.of('-100.01'))).toThrow('cannot cover 100.01');
  });
});
