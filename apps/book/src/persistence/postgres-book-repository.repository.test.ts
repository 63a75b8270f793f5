import { Transactions } from '@strata/domain';
import { repositorySlice } from '@strata/testing';
import { aBook, anImportedBook } from '../../test/support/builders';
import { bookApp } from '../app';
import { BookRepository } from '../application/book-repository';

describe('PostgresBookRepository', () => {
  const slice = repositorySlice(bookApp);
  const books = () => slice.get(BookRepository);

  it('finds what it stored, with quotes and accents intact', async () => {
    const book = aBook({ name: "L'Œuvre'; --", isbn: '9780141439587' });
    await books().add(book);

    expect(await books().find(book.id)).toEqual(book);
    expect(await books().find('not a uuid')).toBeUndefined();
  });

  it('takes an ISBN once, and any number of books without one', async () => {
    const isbns = ['9780141439587', '9780141439587', null, null];

    const added = await addAll(isbns.map((isbn) => aBook({ isbn })));

    expect(added).toEqual([true, false, true, true]);
  });

  it("totals one author's pages, whatever the case", async () => {
    const longest = aBook({ author: 'Émile Zola', pageCount: 259 });
    await addAll([aBook({ author: 'ÉMILE ZOLA', pageCount: 218 }), longest, aBook({ pageCount: 900 })]);

    expect(await books().statistics('émile zola')).toEqual({ books: 2, totalPages: 477, longest });
    expect(await books().statistics('%')).toEqual({ books: 0, totalPages: 0, longest: null });
  });

  it("pages through one author's books in the order they were added", async () => {
    const [first, second, third] = [aBook(), aBook(), aBook()];
    await addAll([first, aBook({ author: 'Homer' }), second, third]);

    const page = await books().list('jane austen', { limit: 2 });
    const lastPage = await books().list('jane austen', { limit: 1, after: page.next! });

    expect(page.items).toEqual([first, second]);
    expect(lastPage).toEqual({ items: [third], next: null });
  });

  it('removes one book and leaves the others', async () => {
    const [removed, bystander] = [aBook(), aBook()];
    await addAll([removed, bystander]);

    expect(await books().remove(removed.id)).toBe(true);
    expect(await books().remove(removed.id)).toBe(false);
    expect((await books().list(undefined, { limit: 9 })).items).toEqual([bystander]);
  });

  it('knows an imported book by its catalogue id or its ISBN', async () => {
    await books().addUnknown([anImportedBook({ catalogueId: 'a', isbn: '9780141439587' })]);

    const added = await books().addUnknown([
      anImportedBook({ catalogueId: 'a' }),
      anImportedBook({ catalogueId: 'b', isbn: '9780141439587' }),
      anImportedBook({ catalogueId: 'c' }),
    ]);

    expect(added).toBe(1);
  });

  it('has a schema that refuses a book without pages', async () => {
    await expect(books().add(aBook({ pageCount: 0 }))).rejects.toThrow('books_page_count_range');
  });

  async function addAll(all: ReturnType<typeof aBook>[]) {
    const added = [];
    for (const book of all) added.push(await books().add(book));
    return added;
  }
});

describe('PostgresBookRepository, with real commits', () => {
  const slice = repositorySlice(bookApp, { commit: true });

  // So many books take several INSERTs, and two imports that lock them in opposite order could deadlock.
  it('takes two imports of the same books in opposite order', async () => {
    const ids = Array.from({ length: 1500 }, (_, index) => `volume-${index}`);

    const added = await Promise.all([importAll(ids), importAll(ids.toReversed())]);

    expect(added.sort()).toEqual([0, 1500]);
  });

  function importAll(ids: string[]) {
    const books = ids.map((catalogueId) =>
      anImportedBook({ catalogueId, author: `Author of ${catalogueId}` }),
    );
    return slice.get(Transactions).run(() => slice.get(BookRepository).addUnknown(books));
  }
});
