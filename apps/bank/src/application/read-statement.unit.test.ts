import { Readable } from 'node:stream';
import { Money } from '@strata/domain';
import { mock, when } from '@strata/testing';
import { aCaller, anAccount, anEntry } from '../../test/support/builders';
import { AccountService } from './account-service';
import { Ledger } from './ledger';
import { ReadStatement } from './read-statement';

describe('ReadStatement', () => {
  const accounts = mock(AccountService);
  const ledger = mock(Ledger);

  it('carries the balance from entry to entry, and from page to page', async () => {
    const [first, second, third] = ['10', '-2.50', '1'].map((amount) => anEntry({ amount }));
    when(() => accounts.get('1', aCaller())).thenResolve(anAccount({ owner: 'Bakery' }));
    when(() => ledger.history('1')).thenReturn(Readable.from([[first, second], [third]]));

    const { owner, pages } = await new ReadStatement(accounts, ledger).of('1', aCaller());

    expect(owner).toBe('Bakery');
    expect(await Readable.from(pages).toArray()).toEqual([
      [
        { ...first, balance: Money.of('10') },
        { ...second, balance: Money.of('7.50') },
      ],
      [{ ...third, balance: Money.of('8.50') }],
    ]);
  });
});
