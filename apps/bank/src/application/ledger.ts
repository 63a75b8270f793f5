import type { Page, PageRequest } from '@strata/domain';
import type { Entry } from '../domain/account';

export abstract class Ledger {
  abstract append(entry: Entry): Promise<void>;
  /** Oldest first. */
  abstract entriesOf(accountNumber: string, page: PageRequest): Promise<Page<Entry>>;
}
