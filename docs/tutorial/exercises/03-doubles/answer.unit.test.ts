import { BookRepository } from '@apps/book/src/application/book-repository';
import { BookService } from '@apps/book/src/application/book-service';
import { mock, SequentialIds, when } from '@strata/testing';

it('refuses to remove a book that does not exist', async () => {
  const books = mock(BookRepository);
  when(() => books.remove('7')).thenResolve(false);

  const removing = new BookService(books, new SequentialIds()).remove('7');

  await expect(removing).rejects.toMatchObject({ code: 'BOOK_NOT_FOUND' });
});
