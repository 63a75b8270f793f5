import { fullContext, sweepFaults } from '@strata/testing';
import { bookApp } from '../src/app';
import { BookRepository } from '../src/application/book-repository';
import { aCataloguePage } from './support/builders';

describe('an import, with any single fault', () => {
  const app = fullContext(bookApp);
  // More than one INSERT takes, so that only the transaction keeps it whole.
  const titles = Array.from({ length: 501 }, (_, index) => `Volume ${index}`);

  it('stores all or nothing', async () => {
    const faults = await sweepFaults(app, {
      arrange() {
        const page = (query: object) =>
          app.stub('catalogue').on('GET', '/api/books', { query: { ...query } });
        page({ author: 'Jane Austen' })
          .reply(200, aCataloguePage(titles.slice(0, 2), 'p2'))
          .anyTimes();
        page({ author: 'Jane Austen', cursor: 'p2' })
          .reply(200, aCataloguePage(titles.slice(2)))
          .anyTimes();
      },
      act: () => app.as('book:write').post('/imports').send({ author: 'Jane Austen' }),
      async check(_world, reply) {
        const { books } = await app.get(BookRepository).statistics('Jane Austen');

        expect([200, 503]).toContain(reply.status);
        expect(reply.status === 200 ? [501] : [0, 501]).toContain(books);
      },
    });

    expect(faults).not.toHaveLength(0);
  });
});
