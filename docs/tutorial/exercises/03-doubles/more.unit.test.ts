import { Ledger } from '@apps/bank/src/application/ledger';
import { MoveMoney } from '@apps/bank/src/application/move-money';
import type { Entry } from '@apps/bank/src/domain/account';
import { anAccount } from '@apps/bank/test/support/builders';
import { InMemoryAccountRepository } from '@apps/bank/test/support/in-memory-account-repository';
import { Money } from '@strata/domain';
import {
  captor,
  containing,
  inlineTransactions,
  inOrder,
  mock,
  SequentialIds,
  spy,
  TestClock,
  when,
  whenCalled,
} from '@strata/testing';

describe('MoveMoney', () => {
  const ledger = mock(Ledger);
  let accounts: InMemoryAccountRepository;
  let clock: TestClock;
  let moveMoney: MoveMoney;

  beforeEach(async () => {
    accounts = spy(new InMemoryAccountRepository());
    await accounts.add(anAccount({ number: '1', balance: '100' }));
    await accounts.add(anAccount({ number: '2', balance: '0' }));
    clock = new TestClock();
    moveMoney = new MoveMoney(accounts, ledger, inlineTransactions, clock, new SequentialIds());
  });

  it('writes a debit into the ledger', async () => {
    when(() => ledger.append(containing({ amount: Money.of('-30') }))).thenResolve();

    await moveMoney.debit('1', Money.of('30'));
  });

  it('writes nothing into the ledger when it refuses', async () => {
    whenCalled(ledger.append).never();

    await expect(moveMoney.debit('1', Money.of('100.01'))).rejects.toThrow('cannot cover');
  });

  it('books at the time of the clock', async () => {
    const entry = captor<Entry>();
    when(() => ledger.append(entry.capture())).thenResolve();
    clock.set('2031-03-01T12:00:00Z');

    await moveMoney.credit('1', Money.of('5'));

    expect(entry.value.bookedAt).toEqual(new Date('2031-03-01T12:00:00Z'));
  });

  it('books the debit of a transfer before its credit', async () => {
    inOrder(
      when(() => ledger.append(containing({ accountNumber: '1' }))).thenResolve(),
      when(() => ledger.append(containing({ accountNumber: '2' }))).thenResolve(),
    );

    await moveMoney.transfer({ from: '1', to: '2', amount: Money.of('30') });
  });

  it('refuses a debit from any account that is empty', async () => {
    whenCalled(accounts.lock).thenAnswer(async (numbers) =>
      numbers.map((number) => anAccount({ number, balance: '0' })),
    );

    await expect(moveMoney.debit('77', Money.of('1'))).rejects.toThrow('Account 77 cannot cover 1.00');
  });

  it('writes no entry when the balance cannot be saved', async () => {
    whenCalled(accounts.setBalance).thenReject(new Error('The disk is full'));
    whenCalled(ledger.append).never();

    await expect(moveMoney.debit('1', Money.of('30'))).rejects.toThrow('The disk is full');
  });
});
