import { randomBytes, randomUUID } from 'node:crypto';
import { sweepRaces } from '../src';
import { aShop, failureOf, type Sql } from './shop';

const RANDOM = {
  'a hash': () => `$2b$10$${randomBytes(24).toString('base64')}`,
  'a UUID': () => randomUUID(),
};

describe('the values that a race masks', () => {
  const shop = aShop();
  const tokenIn = async (sql: Sql) => (await sql('SELECT token FROM orders'))[0]!.token as string;
  const store = (token: string | null) => shop.sql('INSERT INTO orders (token) VALUES ($1)', [token]);

  describe.each(Object.entries(RANDOM))('%s', (_kind, random) => {
    it.each([
      ['NULL', () => null],
      ['a fixed value', () => 'old'],
      ['another of its kind', random],
    ])('differs from %s that a stale save puts back', async (_old, old) => {
      const renew = shop.route(({ sql }) => sql('UPDATE orders SET token = $1', [random()]));
      const rename = shop.route(async ({ sql }) =>
        sql("UPDATE orders SET item = 'jam', token = $1", [await tokenIn(sql)]),
      );

      const sweep = sweepRaces(shop, { arrange: () => store(old()), actors: [renew, rename] });

      expect(await failureOf(sweep)).toContain('No serial order');
    });

    it('is missed when it is lost from a list', async () => {
      const append = shop.route(async ({ sql }) =>
        sql('UPDATE orders SET token = $1', [
          JSON.stringify([...JSON.parse(await tokenIn(sql)), { id: random() }]),
        ]),
      );

      expect(
        await failureOf(sweepRaces(shop, { arrange: () => store('[]'), actors: [append, append] })),
      ).toContain('No serial order');
    });
  });

  it('lets a lost month show in a time that is counted from now', async () => {
    const extend = shop.route(async ({ sql }) => {
      const [order] = await sql('SELECT at FROM orders');
      await sql("UPDATE orders SET at = $1::timestamptz + interval '30 days'", [order!.at]);
    });

    expect(
      await failureOf(sweepRaces(shop, { arrange: () => store(null), actors: [extend, extend] })),
    ).toContain('No serial order');
  });

  describe('a serial id', () => {
    const checkOut = (item: string, findId: string) =>
      shop.route(async ({ sql }) => {
        const [own] = await sql('INSERT INTO orders (item) VALUES ($1) RETURNING id', [item]);
        const [order] = await sql(findId, [own!.id]);
        const [coupon] = await sql('INSERT INTO coupons DEFAULT VALUES RETURNING id');
        await sql('INSERT INTO stock VALUES ($1, 0)', [
          JSON.stringify({ item, order: order!.id, link: `/coupons/${coupon!.id}` }),
        ]);
      });
    const sweepWith = (findId: string) =>
      failureOf(
        sweepRaces(shop, { actors: [checkOut('tea', findId), checkOut('jam', findId)], maxSwitches: 1 }),
      );

    it('is masked wherever it is copied', async () => {
      expect(await sweepWith('SELECT $1::int AS id')).toBe('The sweep passed.');
    });

    it("still shows when it is another actor's", async () => {
      expect(await sweepWith('SELECT max(id) AS id FROM orders WHERE $1 > 0')).toContain(
        'one value is id of (orders: id=<id>, item=tea',
      );
    });

    it('stays where it is for an actor that counts on it', async () => {
      const create = shop.route(({ sql }) =>
        sql('INSERT INTO orders DEFAULT VALUES').then(() => sql("UPDATE orders SET item = 'tea'")),
      );
      const ship = shop.route(async ({ sql }) =>
        (await sql('UPDATE orders SET token = item WHERE id = 1 RETURNING 1')).length > 0 ? 200 : 404,
      );

      expect(await failureOf(sweepRaces(shop, { actors: [create, ship] }))).toContain('No serial order');
    });
  });
});
