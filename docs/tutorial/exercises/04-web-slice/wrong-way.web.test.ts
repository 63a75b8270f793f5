import { bookApp } from '@apps/book/src/app';
import { BookService } from '@apps/book/src/application/book-service';
import { BookController } from '@apps/book/src/web/book-controller';
import { bookOut } from '@apps/book/src/web/book-schemas';
import { aBook, aNewBook } from '@apps/book/test/support/builders';
import { webSlice, whenCalled } from '@strata/testing';

const web = webSlice(bookApp, BookController);

it('answers with the book', async () => {
  const book = aBook();
  whenCalled(web.mock(BookService).add).thenResolve(book);

  const reply = await web.as('book:write').post('/books').send(aNewBook());

  expect(reply.body).toEqual(bookOut.parse(book));
});
