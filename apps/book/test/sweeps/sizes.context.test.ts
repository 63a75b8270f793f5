import { fullContext, sweepSizes } from '@strata/testing';
import { bookApp } from '../../src/app';
import { librarianAt, STORED_ID } from '../support/librarian';

describe('book, however many books it has', () => {
  const app = fullContext(bookApp);
  const { addEmma, catalogueHas, importAusten, read, removeStored, store } = librarianAt(app);

  it('pages, searches and writes at the same cost', async () => {
    await sweepSizes(app, {
      arrange: hasLibrary,
      async act(size) {
        await read('/books');
        await read('/books?author=Anonymous');
        await read('/books?author=Jane+Austen');
        await read(`/books?after=${size - 1}`);
        await read('/statistics/pages?author=Jane+Austen');
        await read(`/books/${STORED_ID}`);
        await addEmma().expect(201);
        await importAusten().expect(200);
        await removeStored().expect(204);
      },
    });
  });

  it('leaves it to Postgres to total an author of many', async () => {
    const costs = await sweepSizes(app, {
      sizes: [3, 30, 300],
      arrange: hasLibrary,
      act: () => read('/statistics/pages?author=Anonymous'),
      // Postgres may read as many rows as the author has books, but it must send back only one.
      growsWith: ({ body }) => body.books,
    });

    expect(costs.at(-1)).toMatchObject({ statements: 1, mostRowsAtOnce: 1 });
  });

  /** Jane Austen's one book comes last. The catalogue grows too, to show a statement for each imported book. */
  async function hasLibrary(size: number) {
    catalogueHas(Array.from({ length: Math.min(size, 10) }, (_, index) => `Volume ${index}`));
    await app.sql(
      `INSERT INTO books (id, name, author, author_key, page_count, isbn, catalogue_id)
         SELECT gen_random_uuid(), n, 'Anonymous', 'ANONYMOUS', 1, n, n FROM generate_series(1, $1::int) n`,
      [size],
    );
    await store();
    return size;
  }
});
