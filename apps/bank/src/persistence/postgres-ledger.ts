import type { Page, PageRequest } from '@strata/domain';
import { Database, findPage } from '@strata/persistence';
import { inject, injectable } from 'inversify';
import type { Ledger } from '../application/ledger';
import type { Entry } from '../domain/account';
import { EntryRow } from './entry-row';

@injectable()
export class PostgresLedger implements Ledger {
  constructor(@inject(Database) private readonly database: Database) {}

  async append(entry: Entry): Promise<void> {
    // A copy, because TypeORM writes the generated columns into what it is given.
    await this.database.table(EntryRow).insert({ ...entry });
  }

  entriesOf(accountNumber: string, page: PageRequest): Promise<Page<Entry>> {
    return findPage(
      this.database.table(EntryRow),
      { accountNumber },
      page,
      ({ position, ...entry }) => entry,
    );
  }
}
