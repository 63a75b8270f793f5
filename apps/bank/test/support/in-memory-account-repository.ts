import type { Money, PageRequest } from '@strata/domain';
import type { AccountRepository } from '../../src/application/account-repository';
import type { Account, Terms } from '../../src/domain/account';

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

  async list(page: PageRequest) {
    return pageOf([...this.accounts.values()], page);
  }

  async listHeldBy(holder: string, page: PageRequest) {
    const held = [...this.accounts.values()].filter((account) => account.holder === holder);
    return pageOf(held, page);
  }

  async lock(numbers: readonly string[]) {
    return numbers.toSorted().flatMap((number) => this.accounts.get(number) ?? []);
  }

  async setBalance(number: string, balance: Money) {
    this.accounts.set(number, { ...this.accounts.get(number)!, balance });
  }

  async setTerms(number: string, { owner, overdraftLimit }: Terms) {
    this.accounts.set(number, { ...this.accounts.get(number)!, owner, overdraftLimit });
  }
}

function pageOf(accounts: Account[], { limit, after = '0' }: PageRequest) {
  const end = Number(after) + limit;
  return { items: accounts.slice(Number(after), end), next: end < accounts.length ? String(end) : null };
}
