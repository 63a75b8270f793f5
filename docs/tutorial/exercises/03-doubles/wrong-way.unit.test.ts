import type { BookRepository } from '@apps/book/src/application/book-repository';
import { BookService } from '@apps/book/src/application/book-service';
import { aNewBook } from '@apps/book/test/support/builders';
import { SequentialIds } from '@strata/testing';

it('stores a book', async () => {
  const books = { add: jest.fn().mockResolvedValue(true) } as unknown as BookRepository;

  await new BookService(books, new SequentialIds()).add(aNewBook({ isbn: '9780141439587' }));

  expect(books.add).toHaveBeenCalled();
});
