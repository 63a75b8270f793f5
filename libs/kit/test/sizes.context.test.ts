import { sweepSizes } from '../src';
import { aSizedShop } from './sizes-shop';

describe('sweepSizes', () => {
  const shop = aSizedShop();
  const { arrange, sweepOf } = shop;

  it('passes a page, a join and a write that indexes serve, and gives their costs', async () => {
    const costs = await sweepSizes(shop, {
      arrange,
      act: async () => {
        await shop.ask('SELECT * FROM orders LEFT JOIN lines ON order_id = id ORDER BY id LIMIT 50');
        await shop.ask("UPDATE orders SET city = 'Oslo' WHERE email = $1", ['2@example.com']);
      },
    });

    expect(costs).toMatchObject([
      { size: 3, statements: 2, mostRowsAtOnce: 3 },
      { size: 300, statements: 2, mostRowsAtOnce: 50 },
      { size: 6000, statements: 2, mostRowsAtOnce: 50 },
    ]);
  });

  it('finds an N+1 that stays inside one page', async () => {
    const sweep = sweepSizes(shop, {
      arrange,
      act: async () => {
        for (const { id } of await shop.ask('SELECT id FROM orders ORDER BY id LIMIT 10')) {
          await shop.ask(`SELECT * FROM lines WHERE order_id = ${id}`);
        }
      },
    });

    await expect(sweep).rejects.toThrow(
      /sent more often.*size 3: 3, +size 300: 10, +size 6000: 10.*FROM lines/s,
    );
  });

  it('finds a lost LIMIT', async () => {
    await expect(sweepOf('SELECT id FROM orders ORDER BY id')).rejects.toThrow(
      /returns more rows.*size 6000: 6000/s,
    );
  });

  it('finds a function that hides an index, and shows the plan', async () => {
    await expect(sweepOf("SELECT * FROM orders WHERE lower(email) = '2@example.com'")).rejects.toThrow(
      /reads more rows.*Its plan:.*Filter: \(lower\(email\)/s,
    );
  });

  it('finds an index whose columns are in the wrong order', async () => {
    await expect(sweepOf("SELECT id FROM orders WHERE city = 'City number 2' AND id > 0")).rejects.toThrow(
      'reads more pages of an index',
    );
  });

  it('finds the scan behind a foreign key with no index, which no plan shows', async () => {
    const sweep = sweepSizes(shop, {
      arrange: async (size) => {
        await arrange(size);
        await shop.sql(`INSERT INTO reviews SELECT 1 FROM generate_series(1, ${size})`);
      },
      act: () => shop.ask('DELETE FROM orders WHERE id = 2'),
    });

    await expect(sweep).rejects.toThrow(/reads more rows.*DELETE FROM orders/s);
  });

  describe('of an action that grows with its result', () => {
    const exportBy = (page: (done: number) => string) =>
      sweepSizes(shop, {
        arrange,
        act: async () => {
          let done = 0;
          for (let rows; (rows = await shop.ask(page(done))).length > 0;) done += rows.length;
          return done;
        },
        growsWith: (done) => done,
      });

    it('passes pages that seek', async () => {
      const costs = await exportBy(
        (done) => `SELECT id FROM orders WHERE id > ${done} ORDER BY id LIMIT 500`,
      );

      expect(costs.at(-1)).toMatchObject({ statements: 13, mostRowsAtOnce: 500 });
    });

    it('finds pages that skip, whose cost grows faster', async () => {
      await expect(
        exportBy((done) => `SELECT id FROM orders ORDER BY id LIMIT 200 OFFSET ${done}`),
      ).rejects.toThrow('reads more rows');
    });
  });

  it('refuses a scenario that could not fail', async () => {
    const act = () => shop.ask('SELECT * FROM orders');

    await expect(sweepSizes(shop, { arrange: () => arrange(1), act })).rejects.toThrow(
      'does not use its argument',
    );
    await expect(sweepSizes(shop, { arrange() {}, act: async () => {} })).rejects.toThrow(
      'sent no statement',
    );
    await expect(sweepSizes(shop, { arrange, act, sizes: [1, 2, 3] })).rejects.toThrow(
      'ten times the second',
    );
  });
});
