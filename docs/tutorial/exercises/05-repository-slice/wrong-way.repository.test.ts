import { bookApp } from '@apps/book/src/app';
import { BookRepository } from '@apps/book/src/application/book-repository';
import { aBook } from '@apps/book/test/support/builders';
import { repositorySlice } from '@strata/testing';

const slice = repositorySlice(bookApp);

it("lists one author's books", async () => {
  const books = slice.get(BookRepository);
  await books.add(aBook({ name: 'Germinal', author: 'Émile Zola' }));

  const { items } = await books.list('Émile Zola', { limit: 10 });

  expect(items.map(({ name }) => name)).toEqual(['Germinal']);
});
