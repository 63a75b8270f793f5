import { Money } from '@strata/domain';
import {
  captor,
  inlineTransactions,
  mock,
  SequentialIds,
  TestClock,
  when,
  whenCalled,
} from '@strata/testing';
import { anAccount } from '../../test/support/builders';
import { InMemoryAccountRepository } from '../../test/support/in-memory-account-repository';
import '../../test/support/matchers';
import type { Entry } from '../domain/account';
import { Ledger } from './ledger';
import { MoveMoney } from './move-money';

describe('MoveMoney', () => {
  const ledger = mock(Ledger);
  const clock = new TestClock();
  let accounts: InMemoryAccountRepository;
  let moveMoney: MoveMoney;

  beforeEach(async () => {
    accounts = new InMemoryAccountRepository();
    await accounts.add(anAccount({ number: '1', balance: '100' }));
    await accounts.add(anAccount({ number: '2', balance: '0' }));
    moveMoney = new MoveMoney(accounts, ledger, inlineTransactions, clock, new SequentialIds());
  });

  it.each([
    ['credit', '30.00', '130.00'],
    ['debit', '-30.00', '70.00'],
  ] as const)('books a %s as an entry of %s', async (movement, booked, balance) => {
    const entry = {
      id: SequentialIds.nth(1),
      accountNumber: '1',
      amount: Money.of(booked),
      bookedAt: clock.now(),
      transferId: null,
    };
    when(() => ledger.append(entry)).thenResolve();

    expect(await moveMoney[movement]('1', Money.of('30'))).toEqual(entry);
    expect(await accounts.find('1')).toHaveBalance(balance);
  });

  describe('a transfer', () => {
    it('books a debit and a credit under its id', async () => {
      const entries = captor<Entry>();
      when(() => ledger.append(entries.capture()))
        .thenResolve()
        .times(2);

      const { id } = await moveMoney.transfer({ from: '1', to: '2', amount: Money.of('30') });

      expect(entries.values).toMatchObject([
        { accountNumber: '1', amount: Money.of('-30'), transferId: id },
        { accountNumber: '2', amount: Money.of('30'), transferId: id },
      ]);
      expect(await accounts.find('1')).toHaveBalance('70.00');
      expect(await accounts.find('2')).toHaveBalance('30.00');
    });

    it.each([
      {
        from: '1',
        to: '1',
        amount: '1',
        code: 'SAME_ACCOUNT',
        message: 'A transfer needs two different accounts.',
      },
      { from: '9', to: '2', amount: '1', code: 'ACCOUNT_NOT_FOUND', message: 'There is no account 9.' },
      { from: '1', to: '9', amount: '1', code: 'ACCOUNT_NOT_FOUND', message: 'There is no account 9.' },
      {
        from: '1',
        to: '2',
        amount: '100.01',
        code: 'INSUFFICIENT_FUNDS',
        message: 'Account 1 cannot cover 100.01.',
      },
    ])('of $amount from $from to $to is refused with $code', async ({ from, to, amount, ...refusal }) => {
      whenCalled(ledger.append).never();

      await expect(moveMoney.transfer({ from, to, amount: Money.of(amount) })).rejects.toMatchObject(refusal);
      expect(await accounts.find('1')).toHaveBalance('100.00');
    });
  });
});
