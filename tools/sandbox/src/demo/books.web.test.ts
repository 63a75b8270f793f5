import { runningSandbox } from '../../test/running-sandbox';
import { CATALOGUE } from './catalogue';

describe('GET /api/books', () => {
  const sandbox = runningSandbox();

  it("gives Jane Austen's six novels in two pages, whatever the letter case", async () => {
    const first = await search({ author: 'jane AUSTEN' });
    const second = await search({ author: 'jane AUSTEN', cursor: first.body.next_cursor });

    expect(first.body.items).toHaveLength(4);
    expect(second.body).toMatchObject({
      items: [{ title: 'Northanger Abbey', isbn: null }, { title: 'Persuasion' }],
      next_cursor: null,
    });
  });

  it('gives an empty page for an unknown author', async () => {
    await search({ author: 'Nobody' }).expect(200, { items: [], next_cursor: null });
  });

  it('refuses a cursor that it did not give', async () => {
    const { body } = await search({ author: 'Jane Austen', cursor: 'made-up' }).expect(400);

    expect(body.message).toContain('cursor');
  });

  it('is busy on every other call for Mary Shelley', async () => {
    await search({ author: 'Mary Shelley' })
      .expect(503)
      .expect('Retry-After', '0')
      .expect(/"BUSY"/);
    await search({ author: 'Mary Shelley' }).expect(200);
    await search({ author: 'Mary Shelley' }).expect(503);
  });

  it.each(CATALOGUE.flatMap(({ isbn }) => isbn ?? []))('has the right check digit in %s', (isbn) => {
    const sum = [...isbn].reduce((total, digit, index) => total + Number(digit) * (index % 2 ? 3 : 1), 0);

    expect(sum % 10).toBe(0);
  });

  function search(query: object) {
    return sandbox.client().get('/api/books').query(query);
  }
});
