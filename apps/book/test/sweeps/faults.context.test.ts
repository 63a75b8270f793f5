import { fullContext, sweepFaults } from '@strata/testing';
import { bookApp } from '../../src/app';
import { BookRepository } from '../../src/application/book-repository';
import { aCataloguePage } from '../support/builders';
import { librarianAt } from '../support/librarian';

// A 503 may come with the write stored: the database can commit, and its reply can then be lost.
describe('book, with any single fault', () => {
  const app = fullContext(bookApp);
  const { addEmma, catalogueHas, importAusten, removeStored, store } = librarianAt(app);

  it.each([
    { write: 'an add', act: addEmma, success: 201, booksAfter: 2 },
    { write: 'an import', act: importAusten, success: 200, booksAfter: 2 },
    { write: 'a removal', act: removeStored, success: 204, booksAfter: 0 },
  ])(
    'confirms $write only if it is stored, also when it is stopped',
    async ({ act, success, booksAfter }) => {
      const rightEndings = [
        { status: success, books: booksAfter },
        { status: 503, books: booksAfter },
        { status: 503, books: 1 },
      ];

      await sweepFaults(app, {
        stop: true,
        async arrange() {
          catalogueHas(['Emma']);
          await store();
        },
        act,
        check: async (_world, { status }) =>
          expect(rightEndings).toContainEqual({ status, books: await countBooks() }),
      });
    },
  );

  it('stores all of a large import or nothing', async () => {
    const rightEndings = [
      { status: 200, books: 501 },
      { status: 503, books: 501 },
      { status: 503, books: 0 },
    ];

    const faults = await sweepFaults(app, {
      arrange: catalogueHas501Books,
      act: importAusten,
      check: async (_world, { status }) =>
        expect(rightEndings).toContainEqual({ status, books: await countBooks() }),
    });

    expect(faults).not.toHaveLength(0);
  });

  /** More than one INSERT takes, so that only the transaction keeps the import whole. */
  function catalogueHas501Books() {
    const titles = Array.from({ length: 501 }, (_, index) => `Volume ${index}`);
    const page = (query = {}) =>
      app.stub('catalogue').on('GET', '/api/books', { query: { author: 'Jane Austen', ...query } });
    page()
      .reply(200, aCataloguePage(titles.slice(0, 2), 'p2'))
      .anyTimes();
    page({ cursor: 'p2' })
      .reply(200, aCataloguePage(titles.slice(2)))
      .anyTimes();
  }

  async function countBooks() {
    return (await app.get(BookRepository).statistics('Jane Austen')).books;
  }
});
