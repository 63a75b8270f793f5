import { Clock, DomainError, Money, type Page, type PageRequest } from '@strata/domain';
import { inject, injectable } from 'inversify';
import { accountNotFound, type Account, type Entry, type NewAccount } from '../domain/account';
import { AccountRepository } from './account-repository';
import { Ledger } from './ledger';

@injectable()
export class AccountService {
  constructor(
    @inject(AccountRepository) private readonly accounts: AccountRepository,
    @inject(Ledger) private readonly ledger: Ledger,
    @inject(Clock) private readonly clock: Clock,
  ) {}

  async open(details: NewAccount): Promise<Account> {
    const account = { ...details, balance: Money.ZERO, openedAt: this.clock.now() };
    if (await this.accounts.add(account)) return account;
    throw new DomainError('ACCOUNT_EXISTS', `There is an account ${account.number} already.`);
  }

  async get(number: string): Promise<Account> {
    const account = await this.accounts.find(number);
    if (!account) throw accountNotFound(number);
    return account;
  }

  list(page: PageRequest): Promise<Page<Account>> {
    return this.accounts.list(page);
  }

  /** An unknown account is refused, so that a typing mistake does not look like an empty history. */
  async entries(number: string, page: PageRequest): Promise<Page<Entry>> {
    await this.get(number);
    return this.ledger.entriesOf(number, page);
  }
}
