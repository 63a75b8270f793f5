import { Money } from '@strata/domain';
import { repositorySlice } from '@strata/testing';
import { bankApp } from '../src/app';
import { AccountRepository } from '../src/application/account-repository';
import { CreateAccounts } from '../src/persistence/migrations/create-accounts';

describe('the migrations of bank', () => {
  const slice = repositorySlice(bankApp);

  it('match the mappings and can be undone', async () => {
    expect(await slice.schemaDrift()).toEqual([]);
    expect(await slice.leftAfterMigratingDown()).toEqual([]);
  });

  it('run on a database with rows, and beside the version before', async () => {
    expect(await slice.migrationsThatFailOnRows()).toEqual([]);
    expect(await slice.unsafeMigrations()).toEqual([]);
  });

  it('are as they shipped', async () => {
    expect(await slice.changedMigrations()).toEqual([]);
  });
});

describe('after the migrations, the repository', () => {
  const slice = repositorySlice(bankApp);

  it('reads what the first version stored', async () => {
    await slice.storeAsOf(
      CreateAccounts,
      `INSERT INTO accounts (number, owner, balance, overdraft_limit, opened_at)
       VALUES ('a-007', repeat('ü', 200), -999999999999.98, 999999999999.99, '2029-05-06T07:08:09.123Z');
       INSERT INTO entries (id, account_number, amount, booked_at)
       VALUES (gen_random_uuid(), 'a-007', -999999999999.98, '2029-06-07T08:09:10.456Z')`,
    );

    expect(await slice.get(AccountRepository).find('a-007')).toEqual({
      number: 'a-007',
      owner: 'ü'.repeat(200),
      holder: null,
      balance: Money.of('-999999999999.98'),
      overdraftLimit: Money.of('999999999999.99'),
      openedAt: new Date('2029-05-06T07:08:09.123Z'),
    });
    expect(await slice.sql('SELECT amount, booked_at FROM entries')).toEqual([
      { amount: '-999999999999.98', booked_at: new Date('2029-06-07T08:09:10.456Z') },
    ]);
  });
});
