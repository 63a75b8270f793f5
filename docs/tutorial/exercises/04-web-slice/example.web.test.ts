import { bookApp } from '@apps/book/src/app';
import { BookService } from '@apps/book/src/application/book-service';
import { BookController } from '@apps/book/src/web/book-controller';
import { webSlice, when } from '@strata/testing';

describe('POST /books', () => {
  const web = webSlice(bookApp, BookController);
  const emma = { name: 'Emma', author: 'Jane Austen', pageCount: 474, isbn: '9780141439587' };

  it('tidies the input, and answers with the book and its address', async () => {
    const books = web.mock(BookService);
    when(() => books.add(emma)).thenResolve({ id: '7', ...emma });

    const reply = await post({ ...emma, name: ' Emma ' }).expect(201);

    expect(reply.body).toEqual({ id: '7', ...emma });
    expect(reply.headers.location).toBe('/books/7');
  });

  it('answers 422 for a book without pages', async () => {
    const reply = await post({ ...emma, pageCount: 0 }).expect(422);

    expect(reply.body.violations).toMatchObject([{ field: 'pageCount' }]);
  });

  it('answers 401 without a token', async () => {
    await web.anonymous().post('/books').send(emma).expect(401);
  });

  it('answers 403 to a caller who may only read', async () => {
    await web.as('book:read').post('/books').send(emma).expect(403);
  });

  function post(body: object) {
    return web.as('book:write').post('/books').send(body);
  }
});
