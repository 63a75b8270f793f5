import type { Page, PageRequest } from '@strata/domain';
import type { Book, PageStatistics } from '../domain/book';

export interface ImportedBook extends Book {
  readonly catalogueId: string;
}

export abstract class BookRepository {
  /** False if another book has its ISBN. */
  abstract add(book: Book): Promise<boolean>;
  /** Skips a book whose catalogue id or ISBN is known, and returns how many it added. */
  abstract addUnknown(books: readonly ImportedBook[]): Promise<number>;
  abstract find(id: string): Promise<Book | undefined>;
  /** In the order that they were added. */
  abstract list(author: string | undefined, page: PageRequest): Promise<Page<Book>>;
  /** False if there is no such book. */
  abstract remove(id: string): Promise<boolean>;
  abstract statistics(author: string): Promise<PageStatistics>;
}
