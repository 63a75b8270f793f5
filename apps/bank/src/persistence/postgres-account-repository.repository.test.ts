import { Money, Transactions } from '@strata/domain';
import { repositorySlice } from '@strata/testing';
import { behavesLikeAnAccountRepository } from '../../test/support/account-repository-contract';
import { anAccount } from '../../test/support/builders';
import '../../test/support/matchers';
import { bankApp } from '../app';
import { AccountRepository } from '../application/account-repository';

describe('PostgresAccountRepository', () => {
  const slice = repositorySlice(bankApp);

  behavesLikeAnAccountRepository(
    () => slice.get(AccountRepository),
    () => slice.get(Transactions),
  );

  it('has a schema that refuses a balance beyond the overdraft limit', async () => {
    const accounts = slice.get(AccountRepository);
    await accounts.add(anAccount({ number: '1', balance: '0', overdraftLimit: '50' }));

    await expect(accounts.setBalance('1', Money.of('-50.01'))).rejects.toThrow('accounts_within_limit');
    expect(await accounts.find('1')).toHaveBalance('0.00');
  });
});

describe('PostgresAccountRepository, with real commits', () => {
  const slice = repositorySlice(bankApp, { commit: true });

  it('makes transactions that lock the same accounts take turns, in whichever order they ask', async () => {
    const accounts = slice.get(AccountRepository);
    await accounts.add(anAccount({ number: '1', balance: '0' }));
    await accounts.add(anAccount({ number: '2', balance: '0' }));
    const addOneToBoth = (numbers: string[]) =>
      slice.get(Transactions).run(async () => {
        for (const { number, balance } of await accounts.lock(numbers)) {
          await accounts.setBalance(number, balance.plus(Money.of('1')));
        }
      });

    await Promise.all(
      Array.from({ length: 20 }, (_, index) => addOneToBoth(index % 2 ? ['1', '2'] : ['2', '1'])),
    );

    expect(await accounts.find('1')).toHaveBalance('20.00');
    expect(await accounts.find('2')).toHaveBalance('20.00');
  });
});
