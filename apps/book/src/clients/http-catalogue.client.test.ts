import { UpstreamContractViolated, UpstreamUnavailable, withCorrelationId } from '@strata/domain';
import { anything, clientSlice } from '@strata/testing';
import { aCataloguePage } from '../../test/support/builders';
import { bookApp } from '../app';
import { Catalogue } from '../application/catalogue';

describe('HttpCatalogue', () => {
  const slice = clientSlice(bookApp, Catalogue);
  const firstPage = () => slice.server.on('GET', '/api/books', { query: { author: 'Jane Austen' } });
  const pageAt = (cursor: string) =>
    slice.server.on('GET', '/api/books', { query: { author: 'Jane Austen', cursor } });
  const search = () => slice.client.findByAuthor('Jane Austen');

  it('asks with a token and the correlation id, and maps the reply', async () => {
    const emma = {
      book_id: 'b-1',
      title: 'Emma',
      author: 'A & B',
      page_count: 474,
      isbn: '0-8044-2957-X',
      shelf: 3,
    };
    slice.server
      .on('GET', '/api/books', {
        query: { author: 'A & B?cursor=1' },
        headers: { Authorization: expect.stringMatching(/^Bearer .+/), 'X-Correlation-Id': 'trace-1' },
      })
      .reply(200, { items: [emma], next_cursor: null });

    const { books } = await withCorrelationId('trace-1', () => slice.client.findByAuthor('A & B?cursor=1'));

    expect(books).toEqual([
      { catalogueId: 'b-1', name: 'Emma', author: 'A & B', pageCount: 474, isbn: '080442957X' },
    ]);
  });

  it.each(['p2', 'Ab+c/d==', ' 50%25 &é'])('sends the cursor %j back as it came', async (cursor) => {
    firstPage().reply(200, aCataloguePage(['Emma'], cursor));
    pageAt(cursor).reply(200, aCataloguePage(['Persuasion']));

    expect((await search()).books).toMatchObject([{ name: 'Emma' }, { name: 'Persuasion' }]);
  });

  it('counts the retries of all pages', async () => {
    firstPage()
      .reply(503)
      .reply(200, aCataloguePage(['Emma'], 'p2'));
    pageAt('p2')
      .reply(503)
      .reply(200, aCataloguePage(['Persuasion']));

    expect((await search()).retryCount).toBe(2);
  });

  it('does not take a page without its cursor for the last one', async () => {
    firstPage().reply(200, { items: [] });

    await expect(search()).rejects.toThrow('missing or invalid next_cursor');
  });

  it('stops at a cursor that comes round again', async () => {
    slice.server
      .on('GET', '/api/books', { query: anything() })
      .reply(200, aCataloguePage([], 'same'))
      .times(2);

    await expect(search()).rejects.toThrow('catalogue broke its contract: its cursor never ends');
  });

  it('stops at a cursor that is always new', async () => {
    const pages = slice.server.on('GET', '/api/books', { query: anything() });
    for (let page = 1; page <= 500; page++) pages.reply(200, aCataloguePage([], `p${page}`));

    await expect(search()).rejects.toThrow('its cursor never ends');
  });

  it('refuses a book that could not be stored', async () => {
    firstPage().reply(200, aCataloguePage(['Em\0ma']));

    await expect(search()).rejects.toThrow('missing or invalid items.0.title');
  });

  describe('when the error contract drifts', () => {
    it.each([
      ["a proxy's HTML 404", 404, '<h1>Not Found</h1>'],
      ['renamed error fields', 404, { error: 'NOT_FOUND', description: 'No such author' }],
      ['a 400 in place of a 404', 400, { code: 'NOT_FOUND', message: 'No such author' }],
      ['a 422 without its body', 422, undefined],
    ])('asks once, and does not take %s for "no books"', async (_drift, status, body) => {
      firstPage().reply(status, body);

      await expect(search()).rejects.toThrow(UpstreamContractViolated);
    });

    it('tries a bare 500 three times in all, as it would a 503', async () => {
      firstPage().reply(500).times(3);

      await expect(search()).rejects.toThrow(UpstreamUnavailable);
    });
  });
});

describe('HttpCatalogue with a short deadline', () => {
  const slice = clientSlice(bookApp, Catalogue, { settings: { CATALOGUE_TIMEOUT_MS: '500' } });

  it('gives up on a body that stalls', async () => {
    slice.server.on('GET', '/api/books', { query: anything() }).stallMidway(200, aCataloguePage(['Emma']));

    await expect(slice.client.findByAuthor('Jane Austen')).rejects.toThrow('no reply before the deadline');
  });
});
