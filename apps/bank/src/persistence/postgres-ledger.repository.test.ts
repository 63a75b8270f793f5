import { repositorySlice } from '@strata/testing';
import { anAccount, anEntry } from '../../test/support/builders';
import { bankApp } from '../app';
import { AccountRepository } from '../application/account-repository';
import { Ledger } from '../application/ledger';

describe('PostgresLedger', () => {
  const slice = repositorySlice(bankApp);
  const ledger = () => slice.get(Ledger);

  beforeEach(async () => {
    await slice.get(AccountRepository).add(anAccount({ number: '1' }));
    await slice.get(AccountRepository).add(anAccount({ number: '2' }));
  });

  it("pages through one account's entries in the order of booking, even within one instant", async () => {
    const [first, second, third] = [
      anEntry({ amount: '3' }),
      anEntry({ amount: '-1' }),
      anEntry({ amount: '2' }),
    ];
    for (const entry of [first, anEntry({ accountNumber: '2' }), second, third]) await ledger().append(entry);

    const page = await ledger().entriesOf('1', { limit: 2 });
    const lastPage = await ledger().entriesOf('1', { limit: 2, after: page.next! });

    expect(page.items).toEqual([first, second]);
    expect(lastPage).toEqual({ items: [third], next: null });
  });

  it('reads a long history once and in order, as it was when the reading began', async () => {
    await slice.sql(`
      INSERT INTO entries (id, account_number, amount, booked_at)
      SELECT gen_random_uuid(), 1 + n % 2, n, now() - n * interval '1 second' FROM generate_series(1, 1002) n`);
    const pages = [];

    for await (const page of ledger().history('1')) {
      pages.push(page.map(({ amount }) => amount.toString()));
      await ledger().append(anEntry());
    }

    expect(pages).toHaveLength(2);
    expect(pages.flat()).toEqual(Array.from({ length: 501 }, (_, index) => `${2 * index + 2}.00`));
  });

  it('keeps the instant, whatever the time zone of the session', async () => {
    const entry = anEntry({ bookedAt: new Date('2031-10-26T00:30:00.123Z') });
    await ledger().append(entry);

    await slice.sql("SET LOCAL TIME ZONE 'Asia/Kathmandu'");

    expect((await ledger().entriesOf('1', { limit: 1 })).items).toEqual([entry]);
  });

  it.each([
    ['entries_account', anEntry({ accountNumber: '9' })],
    ['entries_not_zero', anEntry({ amount: '0' })],
  ])('has a schema that enforces %s', async (constraint, entry) => {
    await expect(ledger().append(entry)).rejects.toThrow(constraint);
  });
});
