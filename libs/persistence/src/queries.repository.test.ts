import { LessThan } from 'typeorm';
import { openDatabase } from '../test/open-database';
import { OutboxRow } from './outbox/outbox.schema';
import { findPage, ifGiven } from './queries';

describe('an optional filter of findPage', () => {
  const database = openDatabase();
  const events = () => database().table(OutboxRow);
  const typeOf = (row: OutboxRow) => row.type;

  beforeEach(() =>
    database().manager.query(
      `INSERT INTO outbox (id, type, payload, occurred_at)
       SELECT gen_random_uuid(), unnest(ARRAY['opened', 'closed']), '{}', now()`,
    ),
  );

  it.each([
    ['closed', ['closed']],
    [undefined, ['opened', 'closed']],
  ])('takes %s through ifGiven', async (type, types) => {
    const page = await findPage(events(), ifGiven({ type }), { limit: 5 }, typeOf);

    expect(page.items).toEqual(types);
  });

  it('keeps a filter on the position itself', async () => {
    const { position } = await events().findOneByOrFail({ type: 'closed' });

    const at = await findPage(events(), { position }, { limit: 5 }, typeOf);
    const before = await findPage(events(), { position: LessThan(position) }, { limit: 5 }, typeOf);

    expect([at.items, before.items]).toEqual([['closed'], ['opened']]);
  });

  it('never widens the query unasked', async () => {
    const type = undefined as string | undefined;

    // @ts-expect-error -- the compiler refuses it too
    const finding = findPage(events(), { type }, { limit: 5 }, typeOf);

    await expect(finding).rejects.toThrow('The filter type is undefined. If it is optional, write');
  });
});
