import type { NewBook } from '../domain/book';

export interface CatalogueBook extends NewBook {
  readonly catalogueId: string;
}

export interface CatalogueSearch {
  readonly books: readonly CatalogueBook[];
  /** How many calls had to be made again. */
  readonly retryCount: number;
}

export abstract class Catalogue {
  /** Every book of the author, however many pages that takes. It has retried by the time it fails. */
  abstract findByAuthor(author: string): Promise<CatalogueSearch>;
}
