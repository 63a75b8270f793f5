import { randomUUID } from 'node:crypto';
import type { ImportedBook } from '../../src/application/book-repository';
import type { CatalogueBook } from '../../src/application/catalogue';
import type { Book, NewBook } from '../../src/domain/book';

export function aNewBook(overrides: Partial<NewBook> = {}): NewBook {
  return { name: 'Persuasion', author: 'Jane Austen', pageCount: 249, isbn: null, ...overrides };
}

export function aBook(overrides: Partial<Book> = {}): Book {
  return { id: randomUUID(), ...aNewBook(), ...overrides };
}

export function aCatalogueBook(overrides: Partial<CatalogueBook> = {}): CatalogueBook {
  return { catalogueId: 'b-1', ...aNewBook(), ...overrides };
}

export function anImportedBook(overrides: Partial<ImportedBook> = {}): ImportedBook {
  return { ...aBook(), catalogueId: 'b-1', ...overrides };
}

/** A page as the catalogue sends it. */
export function aCataloguePage(titles: string[], nextCursor: string | null = null) {
  const items = titles.map((title) => ({
    book_id: encodeURIComponent(title),
    title,
    author: 'Jane Austen',
    page_count: 300,
    isbn: null,
  }));
  return { items, next_cursor: nextCursor };
}
