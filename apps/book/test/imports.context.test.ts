import { fullContext } from '@strata/testing';
import { bookApp } from '../src/app';
import { BookRepository } from '../src/application/book-repository';
import { aCataloguePage } from './support/builders';

describe('POST /imports', () => {
  const app = fullContext(bookApp);

  it('stores the books of every page, and none of them twice', async () => {
    catalogue()
      .reply(200, aCataloguePage(['Emma'], 'p2'))
      .times(2);
    catalogue({ cursor: 'p2' })
      .reply(200, aCataloguePage(['Persuasion']))
      .times(2);

    await importAusten().expect(200, { status: 'SUCCESS', imported: 2, retryCount: 0 });
    await importAusten().expect(200, { status: 'SUCCESS', imported: 0, retryCount: 0 });

    expect(await storedNames()).toEqual(['Emma', 'Persuasion']);
  });

  it('stores nothing when a later page fails three times', async () => {
    catalogue().reply(200, aCataloguePage(['Emma'], 'p2'));
    catalogue({ cursor: 'p2' }).reply(503).times(3);

    await importAusten().expect(503).expect('Retry-After', '1');

    expect(await storedNames()).toEqual([]);
  });

  function catalogue(query = {}) {
    return app.stub('catalogue').on('GET', '/api/books', { query: { author: 'Jane Austen', ...query } });
  }

  function importAusten() {
    return app.as('book:write').post('/imports').send({ author: 'Jane Austen' });
  }

  async function storedNames() {
    const { items } = await app.get(BookRepository).list(undefined, { limit: 9 });
    return items.map(({ name }) => name);
  }
});
