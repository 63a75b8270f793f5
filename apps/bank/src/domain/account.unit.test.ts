import { Money } from '@strata/domain';
import { anAccount } from '../../test/support/builders';
import { amended, balanceAfter } from './account';

describe('balanceAfter', () => {
  it.each([
    { balance: '100.00', limit: '0', change: '50', after: '150.00' },
    { balance: '100.00', limit: '0', change: '-100', after: '0.00' },
    { balance: '100.00', limit: '50', change: '-150', after: '-50.00' },
    { balance: '-50.00', limit: '50', change: '0.01', after: '-49.99' },
  ])('takes $balance by $change to $after with a limit of $limit', ({ balance, limit, change, after }) => {
    const account = anAccount({ balance, overdraftLimit: limit });

    expect(balanceAfter(account, Money.of(change))).toEqual(Money.of(after));
  });

  it.each([
    { balance: '100', limit: '0', debit: '100.01' },
    { balance: '100', limit: '50', debit: '150.01' },
  ])('refuses to take $debit from $balance with a limit of $limit', ({ balance, limit, debit }) => {
    const account = anAccount({ number: '1', balance, overdraftLimit: limit });

    expect(() => balanceAfter(account, Money.of(debit).negated())).toThrow(
      expect.objectContaining({ code: 'INSUFFICIENT_FUNDS', message: `Account 1 cannot cover ${debit}.` }),
    );
  });
});

describe('amended', () => {
  const overdrawn = anAccount({ balance: '-20', overdraftLimit: '50' });

  it.each([{}, { owner: 'Florist' }, { overdraftLimit: Money.of('20') }])('changes only %j', (changes) => {
    expect(amended(overdrawn, changes)).toEqual({ ...overdrawn, ...changes });
  });

  it('refuses a limit that the balance already exceeds', () => {
    expect(() => amended(overdrawn, { overdraftLimit: Money.of('19.99') })).toThrow(
      expect.objectContaining({
        code: 'INSUFFICIENT_FUNDS',
        message: 'Account 1 is overdrawn by more than 19.99.',
      }),
    );
  });
});
