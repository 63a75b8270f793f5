import { Money } from '@strata/domain';
import { inlineTransactions } from '@strata/testing';
import { anAccount } from '../../test/support/builders';
import { InMemoryAccountRepository } from '../../test/support/in-memory-account-repository';
import { AmendAccount } from './amend-account';

describe('AmendAccount', () => {
  const bakery = anAccount({ number: '1', owner: 'Bakery' });
  let accounts: InMemoryAccountRepository;
  let amendAccount: AmendAccount;

  beforeEach(async () => {
    accounts = new InMemoryAccountRepository();
    amendAccount = new AmendAccount(accounts, inlineTransactions);
    await accounts.add(bakery);
  });

  it('stores and gives the new terms, if the account is as the caller last read it', async () => {
    const amended = anAccount({ number: '1', owner: 'Bakery', overdraftLimit: '50' });

    const given = await amendAccount.amend(
      '1',
      { overdraftLimit: Money.of('50') },
      ({ owner }) => owner === 'Bakery',
    );

    expect(given).toEqual(amended);
    expect(await accounts.find('1')).toEqual(amended);
  });

  it('refuses an account that has changed, and leaves it as it is', async () => {
    await expect(amendAccount.amend('1', { owner: 'Florist' }, () => false)).rejects.toMatchObject({
      code: 'PRECONDITION_FAILED',
      message: 'Account 1 has changed. Read it again.',
    });
    expect(await accounts.find('1')).toEqual(bakery);
  });

  it('refuses an unknown account', async () => {
    await expect(amendAccount.amend('9', {}, () => true)).rejects.toMatchObject({
      code: 'ACCOUNT_NOT_FOUND',
    });
  });
});
