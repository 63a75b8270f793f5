import { bookApp } from '@apps/book/src/app';
import { fullContext, sweepSizes } from '@strata/testing';

describe('as the library grows', () => {
  const app = fullContext(bookApp);

  it("finding one author's books costs the same", async () => {
    await sweepSizes(app, {
      arrange: (size) =>
        app.sql(
          `INSERT INTO books (id, name, author, author_key, page_count)
           SELECT gen_random_uuid(), 'Emma', 'Author ' || n, 'AUTHOR ' || n, 100
           FROM generate_series(1, $1::int) n`,
          [size],
        ),
      act: () => app.as('book:read').get('/books?author=Author+2').expect(200),
    });
  });
});
