import { bookApp } from '@apps/book/src/app';
import { BookController } from '@apps/book/src/web/book-controller';
import { aNewBook } from '@apps/book/test/support/builders';
import { webSlice } from '@strata/testing';

const web = webSlice(bookApp, BookController);

it.each([0, 100_001])('refuses a page count of %i', async (pageCount) => {
  const reply = await web.as('book:write').post('/books').send(aNewBook({ pageCount })).expect(422);

  expect(reply.body.violations).toMatchObject([{ field: 'pageCount' }]);
});
