import { Money } from '@strata/domain';
import { mock, TestClock } from '@strata/testing';
import { aCaller } from '../../test/support/builders';
import { InMemoryAccountRepository } from '../../test/support/in-memory-account-repository';
import { AccountService } from './account-service';
import { Ledger } from './ledger';

describe('AccountService', () => {
  const details = { number: '1', owner: 'Bakery', holder: 'ada', overdraftLimit: Money.of('50') };
  let service: AccountService;

  beforeEach(() => {
    service = new AccountService(
      new InMemoryAccountRepository(),
      mock(Ledger),
      new TestClock('2031-03-01T12:00:00Z'),
    );
  });

  it("opens an empty account at the clock's time", async () => {
    await service.open(details);

    expect(await service.get('1', aCaller())).toEqual({
      ...details,
      balance: Money.ZERO,
      openedAt: new Date('2031-03-01T12:00:00Z'),
    });
  });

  it('refuses a number that is taken, and keeps its first owner', async () => {
    await service.open(details);

    await expect(service.open({ ...details, owner: 'Florist' })).rejects.toMatchObject({
      code: 'ACCOUNT_EXISTS',
      message: 'There is an account 1 already.',
    });
    expect(await service.list({ limit: 9 }, aCaller())).toMatchObject({ items: [{ owner: 'Bakery' }] });
  });

  it('shows an account to its holder', async () => {
    await service.open(details);

    expect(await service.get('1', aCaller({ subject: 'ada', scopes: ['bank:own'] }))).toMatchObject(details);
  });

  it("refuses another holder's account in the same words as an unknown one", async () => {
    await service.open(details);

    await expect(service.get('1', aCaller({ subject: 'bob', scopes: ['bank:own'] }))).rejects.toMatchObject({
      code: 'ACCOUNT_NOT_FOUND',
      message: 'There is no account 1.',
    });
  });

  it('refuses the entries of an unknown account', async () => {
    await expect(service.entries('9', { limit: 9 }, aCaller())).rejects.toMatchObject({
      code: 'ACCOUNT_NOT_FOUND',
      message: 'There is no account 9.',
    });
  });
});
