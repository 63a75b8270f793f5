import { anything, mock, SequentialIds, when } from '@strata/testing';
import { aBook, aNewBook } from '../../test/support/builders';
import { BookRepository } from './book-repository';
import { BookService } from './book-service';

describe('BookService', () => {
  const books = mock(BookRepository);
  const service = () => new BookService(books, new SequentialIds());

  describe('add', () => {
    it('stores the book under a new id', async () => {
      const stored = aBook({ id: SequentialIds.nth(1), name: 'Emma' });
      when(() => books.add(stored)).thenResolve(true);

      expect(await service().add(aNewBook({ name: 'Emma' }))).toEqual(stored);
    });

    it('refuses an ISBN that is taken', async () => {
      when(() => books.add(anything())).thenResolve(false);

      await expect(service().add(aNewBook({ isbn: '9780141439587' }))).rejects.toMatchObject({
        code: 'ISBN_EXISTS',
        message: 'Another book has the ISBN 9780141439587.',
      });
    });
  });

  it('gets a stored book', async () => {
    const book = aBook({ id: '7' });
    when(() => books.find('7')).thenResolve(book);

    expect(await service().get('7')).toBe(book);
  });

  it("lists a page of one author's books", async () => {
    const page = { items: [aBook()], next: null };
    when(() => books.list('Jane Austen', { limit: 9 })).thenResolve(page);

    expect(await service().list('Jane Austen', { limit: 9 })).toBe(page);
  });

  describe('for an unknown id', () => {
    const notFound = { code: 'BOOK_NOT_FOUND', message: 'There is no book 7.' };

    it('refuses to get', async () => {
      when(() => books.find('7')).thenResolve(undefined);

      await expect(service().get('7')).rejects.toMatchObject(notFound);
    });

    it('refuses to remove', async () => {
      when(() => books.remove('7')).thenResolve(false);

      await expect(service().remove('7')).rejects.toMatchObject(notFound);
    });
  });
});
