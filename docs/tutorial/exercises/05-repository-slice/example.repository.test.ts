import { bookApp } from '@apps/book/src/app';
import { BookRepository } from '@apps/book/src/application/book-repository';
import { aBook } from '@apps/book/test/support/builders';
import { repositorySlice } from '@strata/testing';

describe('the book repository', () => {
  const slice = repositorySlice(bookApp);

  it("lists one author's books, whatever the letter case", async () => {
    const books = slice.get(BookRepository);
    await books.add(aBook({ name: 'Germinal', author: 'Émile Zola' }));
    await books.add(aBook({ name: 'Emma', author: 'Jane Austen' }));

    const { items } = await books.list('ÉMILE ZOLA', { limit: 10 });

    expect(items.map(({ name }) => name)).toEqual(['Germinal']);
  });
});
