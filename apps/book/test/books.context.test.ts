import { fullContext } from '@strata/testing';
import { bookApp } from '../src/app';
import { aNewBook } from './support/builders';

describe('books', () => {
  const app = fullContext(bookApp);

  it("totals the pages of an author's books", async () => {
    await add({ name: 'Pride and Prejudice', author: 'Jane Austen', pageCount: 259 }).expect(201);
    await add({ name: 'Persuasion', author: 'Jane Austen', pageCount: 218 }).expect(201);
    await add({ name: 'Frankenstein', author: 'Mary Shelley', pageCount: 280 }).expect(201);

    const reply = await app.as('book:read').get('/statistics/pages?author=jane+austen').expect(200);

    expect(reply.body).toMatchObject({ books: 2, totalPages: 477, longest: { name: 'Pride and Prejudice' } });
  });

  it('serves a book at its Location until it is removed', async () => {
    const { headers, body } = await add(aNewBook()).expect(201);

    await app.as('book:read').get(headers.location!).expect(200, body);
    await app.as('book:write').delete(headers.location!).expect(204);
    await app.as('book:read').get(headers.location!).expect(404);
  });

  // One statement checks and inserts, and the race sweeps in test/sweeps cannot look inside it.
  it('keeps one book when the same ISBN is typed in two ways at once', async () => {
    const replies = await Promise.all(
      ['9780141439587', '978-0-14-143958-7'].map((isbn) => add(aNewBook({ isbn }))),
    );

    expect(replies.map(({ status }) => status).sort()).toEqual([201, 409]);
    expect((await app.as('book:read').get('/books')).body.items).toHaveLength(1);
  });

  function add(book: object) {
    return app.as('book:write').post('/books').send(book);
  }
});
