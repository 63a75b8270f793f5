import { SequentialIds, type FullContext } from '@strata/testing';
import { BookRepository } from '../../src/application/book-repository';
import { aBook, aCataloguePage, aNewBook } from './builders';

export const STORED_ID = SequentialIds.nth(1);
export const EMMAS_ISBN = '9780141439587';

/** Uses the running app in a library's words, for the sweeps. */
export function librarianAt(app: FullContext) {
  return {
    read: (path: string) => app.as('book:read').get(path).expect(200),
    addEmma: () =>
      app
        .as('book:write')
        .post('/books')
        .send(aNewBook({ name: 'Emma', isbn: EMMAS_ISBN })),
    importAusten: () => app.as('book:write').post('/imports').send({ author: 'Jane Austen' }),
    removeStored: () => app.as('book:write').delete(`/books/${STORED_ID}`),

    /** Stores one book by Jane Austen, without a request. */
    store: (fields = {}) => app.get(BookRepository).add(aBook({ id: STORED_ID, ...fields })),

    /** Stubs the catalogue. Its first book has the ISBN of Emma. */
    catalogueHas(titles: string[]) {
      const page = aCataloguePage(titles);
      const [first, ...others] = page.items;
      app
        .stub('catalogue')
        .on('GET', '/api/books', { query: { author: 'Jane Austen' } })
        .reply(200, { ...page, items: [{ ...first, isbn: EMMAS_ISBN }, ...others] })
        .anyTimes();
    },
  };
}
