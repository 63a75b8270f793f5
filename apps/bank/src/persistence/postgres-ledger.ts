import type { Page, PageRequest } from '@strata/domain';
import { Database, findPage } from '@strata/persistence';
import { inject, injectable } from 'inversify';
import { And, LessThanOrEqual, MoreThan } from 'typeorm';
import type { Ledger } from '../application/ledger';
import type { Entry } from '../domain/account';
import { EntryRow } from './entry-row';

const HISTORY_PAGE = 500;

@injectable()
export class PostgresLedger implements Ledger {
  constructor(@inject(Database) private readonly database: Database) {}

  /** Plain SQL, because this runs twice for each transfer, and TypeORM would build the statement every time. */
  async append({ id, accountNumber, amount, bookedAt, transferId }: Entry): Promise<void> {
    await this.database.manager.query(
      'INSERT INTO entries (id, account_number, amount, booked_at, transfer_id) VALUES ($1, $2, $3, $4, $5)',
      [id, accountNumber, amount.toString(), bookedAt, transferId],
    );
  }

  entriesOf(accountNumber: string, page: PageRequest): Promise<Page<Entry>> {
    return findPage(this.database.table(EntryRow), { accountNumber }, page, toEntry);
  }

  /**
   * Each page is a query of its own, so a slow reader holds no connection. The pages still fit together: an
   * entry is booked under its account's lock and never changes, so none can turn up before the newest.
   */
  async *history(accountNumber: string): AsyncIterable<Entry[]> {
    const entries = this.database.table(EntryRow);
    const newest = await entries.findOne({ where: { accountNumber }, order: { position: 'DESC' } });
    if (!newest) return;

    let after = '0';
    while (after !== newest.position) {
      const rows = await entries.find({
        where: { accountNumber, position: And(MoreThan(after), LessThanOrEqual(newest.position)) },
        order: { position: 'ASC' },
        take: HISTORY_PAGE,
      });
      yield rows.map(toEntry);
      after = rows.at(-1)?.position ?? newest.position;
    }
  }
}

function toEntry({ position, ...entry }: EntryRow): Entry {
  return entry;
}
