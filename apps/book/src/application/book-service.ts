import { DomainError, Ids, type Page, type PageRequest } from '@strata/domain';
import { inject, injectable } from 'inversify';
import type { Book, NewBook, PageStatistics } from '../domain/book';
import { BookRepository } from './book-repository';

@injectable()
export class BookService {
  constructor(
    @inject(BookRepository) private readonly books: BookRepository,
    @inject(Ids) private readonly ids: Ids,
  ) {}

  async add(details: NewBook): Promise<Book> {
    const book = { id: this.ids.next(), ...details };
    if (await this.books.add(book)) return book;
    throw new DomainError('ISBN_EXISTS', `Another book has the ISBN ${book.isbn}.`);
  }

  async get(id: string): Promise<Book> {
    const book = await this.books.find(id);
    if (!book) throw notFound(id);
    return book;
  }

  async remove(id: string): Promise<void> {
    if (!(await this.books.remove(id))) throw notFound(id);
  }

  list(author: string | undefined, page: PageRequest): Promise<Page<Book>> {
    return this.books.list(author, page);
  }

  statistics(author: string): Promise<PageStatistics> {
    return this.books.statistics(author);
  }
}

function notFound(id: string): DomainError {
  return new DomainError('BOOK_NOT_FOUND', `There is no book ${id}.`);
}
