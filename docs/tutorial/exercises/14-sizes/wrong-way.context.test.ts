import { bookApp } from '@apps/book/src/app';
import { fullContext, sweepSizes } from '@strata/testing';

const app = fullContext(bookApp);

it("finding one author's books costs the same", async () => {
  await sweepSizes(app, {
    arrange: (size) =>
      app.sql(
        `INSERT INTO books (id, name, author, author_key, page_count)
         SELECT gen_random_uuid(), 'Emma', 'Austen', 'AUSTEN', 100
         FROM generate_series(1, $1::int)`,
        [size],
      ),
    act: () => app.as('book:read').get('/books?author=Austen').expect(200),
  });
});
