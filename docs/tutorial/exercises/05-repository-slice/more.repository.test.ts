import { bookApp } from '@apps/book/src/app';
import { BookRepository } from '@apps/book/src/application/book-repository';
import { aBook } from '@apps/book/test/support/builders';
import { repositorySlice } from '@strata/testing';

const slice = repositorySlice(bookApp);

it('stores the key by which an author is found', async () => {
  await slice.get(BookRepository).add(aBook({ name: 'Germinal', author: 'Émile Zola' }));

  const rows = await slice.sql('SELECT author_key FROM books WHERE name = $1', ['Germinal']);

  expect(rows).toEqual([{ author_key: 'ÉMILE ZOLA' }]);
});

it('has a schema that refuses a book without pages', async () => {
  await slice.get(BookRepository).add(aBook());

  await expect(slice.sql('UPDATE books SET page_count = 0')).rejects.toThrow('books_page_count_range');
});
