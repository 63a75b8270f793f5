import { bookApp } from '@apps/book/src/app';
import { BookController } from '@apps/book/src/web/book-controller';
import { aNewBook } from '@apps/book/test/support/builders';
import { webSlice } from '@strata/testing';

const web = webSlice(bookApp, BookController);

it.each([-5, 'many'])('refuses a page count of %j', async (pageCount) => {
  const book = { ...aNewBook(), pageCount };

  await web.as('book:write').post('/books').send(book).expect(422);
});
