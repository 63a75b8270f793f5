import { Clock, DomainError, Ids, Transactions, type Money } from '@strata/domain';
import { inject, injectable } from 'inversify';
import { accountNotFound, balanceAfter, type Account, type Entry } from '../domain/account';
import { AccountRepository } from './account-repository';
import { Ledger } from './ledger';

export interface TransferOrder {
  readonly from: string;
  readonly to: string;
  readonly amount: Money;
}

export interface Transfer extends TransferOrder {
  readonly id: string;
}

@injectable()
export class MoveMoney {
  constructor(
    @inject(AccountRepository) private readonly accounts: AccountRepository,
    @inject(Ledger) private readonly ledger: Ledger,
    @inject(Transactions) private readonly transactions: Transactions,
    @inject(Clock) private readonly clock: Clock,
    @inject(Ids) private readonly ids: Ids,
  ) {}

  credit(number: string, amount: Money): Promise<Entry> {
    return this.change(number, amount);
  }

  debit(number: string, amount: Money): Promise<Entry> {
    return this.change(number, amount.negated());
  }

  async transfer({ from, to, amount }: TransferOrder): Promise<Transfer> {
    if (from === to) throw new DomainError('SAME_ACCOUNT', 'A transfer needs two different accounts.');

    const id = this.ids.next();
    await this.transactions.run(async () => {
      const locked = await this.accounts.lock([from, to]);
      const [source, target] = [pick(from, locked), pick(to, locked)];
      await this.book(source, amount.negated(), id);
      await this.book(target, amount, id);
    });
    return { id, from, to, amount };
  }

  private change(number: string, amount: Money): Promise<Entry> {
    return this.transactions.run(async () =>
      this.book(pick(number, await this.accounts.lock([number])), amount, null),
    );
  }

  /** The only place where a balance changes, so each change has its entry. */
  private async book(account: Account, amount: Money, transferId: string | null): Promise<Entry> {
    await this.accounts.setBalance(account.number, balanceAfter(account, amount));
    const entry = {
      id: this.ids.next(),
      accountNumber: account.number,
      amount,
      bookedAt: this.clock.now(),
      transferId,
    };
    await this.ledger.append(entry);
    return entry;
  }
}

function pick(number: string, accounts: readonly Account[]): Account {
  const account = accounts.find((candidate) => candidate.number === number);
  if (!account) throw accountNotFound(number);
  return account;
}
