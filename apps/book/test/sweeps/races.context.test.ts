import { fullContext, sweepRaces } from '@strata/testing';
import { bookApp } from '../../src/app';
import { EMMAS_ISBN, librarianAt } from '../support/librarian';

// With no `observe`, a sweep expects the statuses and rows that one actor after the other would give.
describe('book, in every order of the statements', () => {
  const app = fullContext(bookApp);
  const { addEmma, catalogueHas, importAusten, read, removeStored, store } = librarianAt(app);

  it.each([
    ['two adds', addEmma, addEmma],
    ['an add and an import', addEmma, importAusten],
    ['two imports', importAusten, importAusten],
  ])('stores an ISBN once for %s', async (_writes, first, second) => {
    await sweepRaces(app, { arrange: () => catalogueHas(['Emma']), actors: [first, second] });
  });

  it.each([
    ['another', removeStored],
    ['an add of its ISBN', addEmma],
    ['an import of its ISBN', importAusten],
  ])('lets a removal race %s', async (_rival, rival) => {
    await sweepRaces(app, {
      async arrange() {
        catalogueHas(['Emma']);
        await store({ isbn: EMMAS_ISBN });
      },
      actors: [removeStored, rival],
    });
  });

  it('gives statistics that agree with each other while a book is added', async () => {
    await sweepRaces(app, {
      arrange: () => store({ pageCount: 1 }),
      actors: [() => read('/statistics/pages?author=Jane+Austen'), addEmma],
      observe: (_world, [{ body }]) => [body.books, body.totalPages, body.longest.name],
    });
  });
});
