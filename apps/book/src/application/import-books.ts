import { Ids, Transactions } from '@strata/domain';
import { inject, injectable } from 'inversify';
import { BookRepository } from './book-repository';
import { Catalogue } from './catalogue';

export interface ImportResult {
  readonly imported: number;
  readonly retryCount: number;
}

@injectable()
export class ImportBooks {
  constructor(
    @inject(Catalogue) private readonly catalogue: Catalogue,
    @inject(BookRepository) private readonly books: BookRepository,
    @inject(Transactions) private readonly transactions: Transactions,
    @inject(Ids) private readonly ids: Ids,
  ) {}

  /** Reads everything before it writes anything, so no transaction waits on the catalogue. */
  async byAuthor(author: string): Promise<ImportResult> {
    const { books, retryCount } = await this.catalogue.findByAuthor(author);
    const candidates = books.map((book) => ({ id: this.ids.next(), ...book }));
    const imported = await this.transactions.run(() => this.books.addUnknown(candidates));
    return { imported, retryCount };
  }
}
