import { bookApp } from '@apps/book/src/app';
import { aNewBook } from '@apps/book/test/support/builders';
import { fullContext } from '@strata/testing';

const app = fullContext(bookApp);

it.each(['Monday', 'Tuesday'])('takes the same ISBN on %s, with no new boot', async () => {
  const book = aNewBook({ isbn: '9780141439587' });

  await app.as('book:write').post('/books').send(book).expect(201);
});
