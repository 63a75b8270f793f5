import { Money } from '@strata/domain';
import { inlineTransactions } from '@strata/testing';
import type { AccountRepository } from '../../src/application/account-repository';
import { anAccount } from './builders';
import './matchers';

/** What use cases rely on. The real repository and the fake both run it. */
export function behavesLikeAnAccountRepository(
  emptyRepository: () => AccountRepository,
  transactions = () => inlineTransactions,
) {
  let accounts: AccountRepository;

  beforeEach(() => {
    accounts = emptyRepository();
  });

  it('finds what it stored, to the cent and the millisecond', async () => {
    const account = anAccount({
      number: 'a',
      holder: 'ada',
      balance: '90071992547409.93',
      overdraftLimit: '0.01',
    });
    await accounts.add(account);

    expect(await accounts.find('a')).toEqual(account);
    expect(await accounts.find('A')).toBeUndefined();
  });

  it('keeps the first account under a number', async () => {
    expect(await accounts.add(anAccount({ owner: 'Bakery' }))).toBe(true);
    expect(await accounts.add(anAccount({ owner: 'Florist' }))).toBe(false);
    expect(await accounts.find('1')).toMatchObject({ owner: 'Bakery' });
  });

  it('sets one balance and leaves the others', async () => {
    await open('1', '2');

    await accounts.setBalance('1', Money.of('0.10'));

    expect(await accounts.find('1')).toHaveBalance('0.10');
    expect(await accounts.find('2')).toHaveBalance('100.00');
  });

  it('sets the terms of one account, and nothing else', async () => {
    await open('1', '2');

    await accounts.setTerms('1', anAccount({ owner: 'Florist', overdraftLimit: '5', balance: '7' }));

    expect(await accounts.find('1')).toEqual(anAccount({ owner: 'Florist', overdraftLimit: '5' }));
    expect(await accounts.find('2')).toEqual(anAccount({ number: '2' }));
  });

  it('locks the accounts that exist, in the order of their numbers', async () => {
    await open('2', '3', '1');

    const locked = await transactions().run(() => accounts.lock(['2', '9', '1']));

    expect(locked).toMatchObject([{ number: '1' }, { number: '2' }]);
  });

  it('pages in the order of opening', async () => {
    await open('2', '3', '1');

    const page = await accounts.list({ limit: 2 });

    expect(page.items).toMatchObject([{ number: '2' }, { number: '3' }]);
    expect(await accounts.list({ limit: 1, after: page.next! })).toMatchObject({
      items: [{ number: '1' }],
      next: null,
    });
  });

  it('pages through the accounts of exactly one holder', async () => {
    for (const [index, holder] of ['a_a', 'ada', 'A_A', null, 'a_a'].entries())
      await accounts.add(anAccount({ number: String(index), holder }));

    const page = await accounts.listHeldBy('a_a', { limit: 1 });

    expect(page.items).toMatchObject([{ number: '0' }]);
    expect(await accounts.listHeldBy('a_a', { limit: 1, after: page.next! })).toMatchObject({
      items: [{ number: '4' }],
      next: null,
    });
  });

  async function open(...numbers: string[]) {
    for (const number of numbers) await accounts.add(anAccount({ number }));
  }
}
