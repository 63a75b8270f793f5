import { bookApp } from '@apps/book/src/app';
import { Catalogue } from '@apps/book/src/application/catalogue';
import { clientSlice } from '@strata/testing';
import { sandboxOrDeployed } from '../../test/other-sides';

describe('the real catalogue', () => {
  const slice = clientSlice(bookApp, Catalogue, { settings: sandboxOrDeployed('CATALOGUE') });

  it("gives Jane Austen's six novels across its pages, each under an id of its own", async () => {
    const { books } = await slice.client.findByAuthor('Jane Austen');

    expect(new Set(books.map(({ catalogueId }) => catalogueId)).size).toBe(6);
    expect(books).toContainEqual(expect.objectContaining({ name: 'Emma', author: 'Jane Austen' }));
  });

  it('gives an empty list for an author that it does not know', async () => {
    expect((await slice.client.findByAuthor('No & Body')).books).toEqual([]);
  });
});
