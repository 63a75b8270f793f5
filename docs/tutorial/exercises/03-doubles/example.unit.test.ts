import { BookRepository } from '@apps/book/src/application/book-repository';
import { BookService } from '@apps/book/src/application/book-service';
import { aNewBook } from '@apps/book/test/support/builders';
import { mock, SequentialIds, when } from '@strata/testing';

describe('BookService', () => {
  const books = mock(BookRepository);

  it('stores a book under a new id', async () => {
    const service = new BookService(books, new SequentialIds());
    const details = aNewBook({ isbn: '9780141439587' });
    const stored = { id: SequentialIds.nth(1), ...details };
    when(() => books.add(stored)).thenResolve(true);

    const added = await service.add(details);

    expect(added).toEqual(stored);
  });
});
