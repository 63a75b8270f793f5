import { DomainError } from '@strata/domain';
import { webSlice, when, whenCalled } from '@strata/testing';
import { refusedExamples } from '@strata/web';
import { aBook, aNewBook } from '../../test/support/builders';
import { bookApp } from '../app';
import { BookService } from '../application/book-service';
import { BookController } from './book-controller';

describe('BookController', () => {
  const web = webSlice(bookApp, BookController);

  it('has examples that it accepts', () => {
    expect(refusedExamples(web.get(BookController).routes)).toEqual([]);
  });

  describe('POST /books', () => {
    it('tidies the input and answers the book with its address', async () => {
      const emma = { name: 'Emma', author: 'Jane Austen', pageCount: 474, isbn: '9780141439587' };
      const books = web.mock(BookService);
      when(() => books.add(emma)).thenResolve({ id: '7', ...emma });

      const reply = await post({ ...emma, name: ' Emma ', isbn: '978-0-14-143958-7' }).expect(201);

      expect(reply.body).toEqual({ id: '7', ...emma });
      expect(reply.headers.location).toBe('/books/7');
    });

    it.each([
      ['name', ' '],
      ['author', undefined],
      ['pageCount', 0],
      ['pageCount', 100_001],
      ['pageCount', 1.5],
      ['pageCount', '474'],
      ['isbn', '123'],
      ['title', 'Emma'],
    ])('refuses a %s of %j', async (field, value) => {
      const reply = await post({ ...aNewBook(), [field]: value }).expect(422);

      expect(reply.body.violations).toEqual([{ field, reason: expect.any(String) }]);
    });

    it('answers 409 for an ISBN that is taken', async () => {
      whenCalled(web.mock(BookService).add).thenReject(new DomainError('ISBN_EXISTS', 'Taken.'));

      const reply = await post(aNewBook()).expect(409);

      expect(reply.body).toMatchObject({ code: 'ISBN_EXISTS', detail: 'Taken.', retryable: false });
    });

    it('needs the write scope', async () => {
      await web.as('book:read').post('/books').send(aNewBook()).expect(403);
    });
  });

  it('GET /books passes on the author and the page, and keeps a missing ISBN as null', async () => {
    const books = web.mock(BookService);
    const book = aBook({ isbn: null });
    when(() => books.list('Émile Zola', { limit: 1, after: '5' })).thenResolve({ items: [book], next: '6' });

    await get('/books?author=%C3%89mile+Zola&limit=1&after=5').expect(200, { items: [book], next: '6' });
  });

  it('GET /books/{id} answers 404 for an unknown book', async () => {
    const books = web.mock(BookService);
    when(() => books.get('7')).thenReject(new DomainError('BOOK_NOT_FOUND', 'No such book.'));

    await get('/books/7').expect(404, /BOOK_NOT_FOUND/);
  });

  it('DELETE /books/{id} answers with no body', async () => {
    const books = web.mock(BookService);
    when(() => books.remove('7')).thenResolve();

    await web.as('book:write').delete('/books/7').expect(204, '');
  });

  it('GET /statistics/pages answers zeros and null for an author with no books', async () => {
    const books = web.mock(BookService);
    when(() => books.statistics('Homer')).thenResolve({ books: 0, totalPages: 0, longest: null });

    await get('/statistics/pages?author=Homer').expect(200, {
      author: 'Homer',
      books: 0,
      totalPages: 0,
      longest: null,
    });
  });

  function post(body: object) {
    return web.as('book:write').post('/books').send(body);
  }

  function get(path: string) {
    return web.as('book:read').get(path);
  }
});
