import { fullContext, SequentialIds, sweepFaults, sweepRaces, sweepSizes } from '@strata/testing';
import { bookApp } from '../src/app';
import { BookRepository } from '../src/application/book-repository';
import { aBook, aCataloguePage, aNewBook } from './support/builders';

describe('book', () => {
  const app = fullContext(bookApp);
  const id = SequentialIds.nth(1);
  const isbn = '9780141439587';

  const read = (path: string) => app.as('book:read').get(path).expect(200);
  const add = () =>
    app
      .as('book:write')
      .post('/books')
      .send(aNewBook({ name: 'Emma', isbn }));
  const remove = () => app.as('book:write').delete(`/books/${id}`);
  const importAusten = () => app.as('book:write').post('/imports').send({ author: 'Jane Austen' });

  describe('in every order of the statements', () => {
    it.each([
      ['add', 'add', add, add],
      ['add', 'import', add, importAusten],
      ['import', 'import', importAusten, importAusten],
    ])('stores an ISBN once for an %s and an %s', async (_first, _second, ...actors) => {
      await sweepRaces(app, { arrange: () => catalogueHas(['Emma']), actors });
    });

    it.each([
      ['another', remove],
      ['an add of its ISBN', add],
      ['an import of its ISBN', importAusten],
    ])('lets a removal race %s', async (_rival, rival) => {
      await sweepRaces(app, {
        arrange() {
          catalogueHas(['Emma']);
          return hasBook({ isbn });
        },
        actors: [remove, rival],
      });
    });

    it('gives statistics that agree with each other while a book is added', async () => {
      await sweepRaces(app, {
        arrange: () => hasBook({ pageCount: 1 }),
        actors: [() => read('/statistics/pages?author=Jane+Austen'), add],
        observe: (_world, [{ body }]) => [body.books, body.totalPages, body.longest.name],
      });
    });
  });

  describe('with any single fault or a stop', () => {
    it.each([
      ['an add', add, 201, 2],
      ['an import', importAusten, 200, 2],
      ['a removal', remove, 204, 0],
    ])('confirms %s only if it is stored', async (_write, act, success, booksAfter) => {
      await sweepFaults(app, {
        stop: true,
        arrange() {
          catalogueHas(['Emma']);
          return hasBook();
        },
        act,
        async check(_world, { status }) {
          const { items } = (await read('/books')).body;

          expect(items.length === booksAfter ? [success, 503] : [503]).toContain(status);
        },
      });
    });
  });

  describe('however many books it has', () => {
    it('pages, searches and writes at the same cost', async () => {
      await sweepSizes(app, {
        arrange: hasLibrary,
        async act(size) {
          for (const query of ['', 'author=Anonymous', 'author=Jane+Austen', `after=${size - 1}`])
            await read(`/books?${query}`);
          await read('/statistics/pages?author=Jane+Austen');
          await read(`/books/${id}`);
          await add().expect(201);
          await importAusten().expect(200);
          await remove().expect(204);
        },
      });
    });

    it('leaves it to Postgres to total an author of many', async () => {
      const costs = await sweepSizes(app, {
        sizes: [3, 30, 300],
        arrange: hasLibrary,
        act: () => read('/statistics/pages?author=Anonymous'),
        growsWith: ({ body }) => body.books,
      });

      expect(costs.at(-1)).toMatchObject({ statements: 1, mostRowsAtOnce: 1 });
    });

    /** Jane Austen's one book comes last. The catalogue grows too, to show a statement for each imported book. */
    async function hasLibrary(size: number) {
      catalogueHas(Array.from({ length: Math.min(size, 10) }, (_, index) => `Volume ${index}`));
      await app.sql(
        `INSERT INTO books (id, name, author, author_key, page_count, isbn, catalogue_id)
         SELECT gen_random_uuid(), n, 'Anonymous', 'ANONYMOUS', 1, n, n FROM generate_series(1, $1::int) n`,
        [size],
      );
      await hasBook();
      return size;
    }
  });

  function hasBook(fields = {}) {
    return app.get(BookRepository).add(aBook({ id, ...fields }));
  }

  /** Emma has the ISBN that `add` sends. */
  function catalogueHas(titles: string[]) {
    const page = aCataloguePage(titles);
    const items = page.items.map((item) => (item.title === 'Emma' ? { ...item, isbn } : item));
    app
      .stub('catalogue')
      .on('GET', '/api/books', { query: { author: 'Jane Austen' } })
      .reply(200, { ...page, items })
      .anyTimes();
  }
});
