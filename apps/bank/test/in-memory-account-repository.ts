import type { Money, PageRequest } from '@strata/domain';
import type { AccountRepository } from '../src/application/account-repository';
import type { Account } from '../src/domain/account';

/** A fake. It passes the same contract as the real repository, which is why tests can trust it. */
export class InMemoryAccountRepository implements AccountRepository {
  private readonly accounts = new Map<string, Account>();

  async add(account: Account) {
    if (this.accounts.has(account.number)) return false;
    this.accounts.set(account.number, account);
    return true;
  }

  async find(number: string) {
    return this.accounts.get(number);
  }

  async list({ limit, after = '0' }: PageRequest) {
    const end = Number(after) + limit;
    return {
      items: [...this.accounts.values()].slice(Number(after), end),
      next: end < this.accounts.size ? String(end) : null,
    };
  }

  async lock(numbers: readonly string[]) {
    return numbers.toSorted().flatMap((number) => this.accounts.get(number) ?? []);
  }

  async setBalance(number: string, balance: Money) {
    this.accounts.set(number, { ...this.accounts.get(number)!, balance });
  }
}
