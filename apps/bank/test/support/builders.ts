import { randomUUID } from 'node:crypto';
import { Money, type Caller } from '@strata/domain';
import type { Account, Entry } from '../../src/domain/account';

/** Amounts are plain strings here, to keep tests short. */
type Overrides<T> = { [Field in keyof T]?: T[Field] extends Money ? string : T[Field] };

const SOME_TIME = new Date('2030-01-02T03:04:05.678Z');

export function anAccount({
  balance = '100',
  overdraftLimit = '0',
  ...others
}: Overrides<Account> = {}): Account {
  const amounts = { balance: Money.of(balance), overdraftLimit: Money.of(overdraftLimit) };
  return { number: '1', owner: 'Bakery', holder: null, openedAt: SOME_TIME, ...amounts, ...others };
}

export function aCaller(overrides: Partial<Caller> = {}): Caller {
  return { subject: 'auditor', scopes: ['bank:read'], claims: {}, ...overrides };
}

export function anEntry({ amount = '10', ...others }: Overrides<Entry> = {}): Entry {
  return {
    id: randomUUID(),
    accountNumber: '1',
    amount: Money.of(amount),
    bookedAt: SOME_TIME,
    transferId: null,
    ...others,
  };
}
