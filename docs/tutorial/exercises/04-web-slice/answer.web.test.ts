import { bookApp } from '@apps/book/src/app';
import { BookService } from '@apps/book/src/application/book-service';
import { BookController } from '@apps/book/src/web/book-controller';
import { aNewBook } from '@apps/book/test/support/builders';
import { DomainError } from '@strata/domain';
import { webSlice, whenCalled } from '@strata/testing';

const web = webSlice(bookApp, BookController);

it('answers 409 when the ISBN is taken', async () => {
  whenCalled(web.mock(BookService).add).thenReject(new DomainError('ISBN_EXISTS', 'It is taken.'));

  const reply = await web.as('book:write').post('/books').send(aNewBook()).expect(409);

  expect(reply.body).toMatchObject({ code: 'ISBN_EXISTS', detail: 'It is taken.' });
});
