import { bookApp } from '@apps/book/src/app';
import { BookRepository } from '@apps/book/src/application/book-repository';
import { aBook } from '@apps/book/test/support/builders';
import { repositorySlice } from '@strata/testing';

const slice = repositorySlice(bookApp);

it('removes one book and leaves the other', async () => {
  const books = slice.get(BookRepository);
  const [unwanted, bystander] = [aBook(), aBook()];
  await books.add(unwanted);
  await books.add(bystander);

  await books.remove(unwanted.id);

  expect(await books.find(unwanted.id)).toBeUndefined();
  expect(await books.find(bystander.id)).toEqual(bystander);
});
