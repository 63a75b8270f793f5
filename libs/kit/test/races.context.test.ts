import { sweepRaces } from '../src';
import { aShop, failureOf, wholeSteps, type Sql } from './shop';

describe('sweepRaces', () => {
  const shop = aShop();

  describe('a lost update', () => {
    const restock = (lock: string) =>
      shop.route(({ transaction }) =>
        transaction(async (sql) => {
          const [tea] = await sql(`SELECT count FROM stock WHERE item = 'tea' ${lock}`);
          await sql("UPDATE stock SET count = $1 WHERE item = 'tea'", [tea!.count + 1]);
        }),
      );

    afterEach(() => void delete process.env.TEST_SCHEDULE);

    it('fails with the shortest schedule as a table, and the rows that differ', async () => {
      const failure = await failureOf(twice(restock('')));

      expect(failure.replace(/ +/g, ' ').replace(/-+/g, '-').split('\n')).toEqual([
        'With the schedule ABBBAA',
        '',
        ' | A | B',
        ' | - | -',
        ' 1 | BEGIN |',
        " 2 | SELECT … FROM stock WHERE item = 'tea' |",
        ' 3 | | BEGIN',
        " 4 | | SELECT … FROM stock WHERE item = 'tea'",
        " 5 | | UPDATE stock SET count = $1 WHERE item = 'tea'",
        ' 6 | | COMMIT',
        " 7 | UPDATE stock SET count = $1 WHERE item = 'tea' |",
        ' 8 | COMMIT |',
        '',
        'To run it alone, set TEST_SCHEDULE=ABBBAA',
        '',
        'No serial order of the actors gives this outcome.',
        '',
        'This schedule gave:',
        ' stock: item=tea, count=2',
        'A then B gives:',
        ' stock: item=tea, count=3',
        'B then A gives:',
        ' stock: item=tea, count=3',
      ]);
    });

    it('passes with a lock, and has then tried every schedule', async () => {
      const schedules = await twice(restock('FOR UPDATE'));

      expect(wholeSteps(schedules)).toEqual(['AAABBB', 'BBBAAA', 'ABAABB', 'AABABB', 'BABBAA', 'BBABAA']);
      expect(schedules.cutShort).toBeUndefined();
    });

    it('runs one schedule alone for TEST_SCHEDULE', async () => {
      process.env.TEST_SCHEDULE = 'BAAB';
      const counts: unknown[] = [];
      const check = async () =>
        counts.push(...(await shop.sql("SELECT count FROM stock WHERE item = 'tea'")));

      await sweepRaces(shop, { arrange: shop.stockUp, actors: [restock(''), restock('')], check });

      expect(counts).toEqual([{ count: 2 }]);
    });

    it('refuses a TEST_SCHEDULE that the actors cannot follow', async () => {
      process.env.TEST_SCHEDULE = 'AAAA';

      expect(await failureOf(twice(restock('')))).toContain('cannot follow the schedule AAAA beyond AAA');
    });

    it('fails an actor that waits although it never should', async () => {
      const actors = [restock('FOR UPDATE'), restock('FOR UPDATE')];

      const failure = await failureOf(sweepRaces(shop, { arrange: shop.stockUp, actors, neverWaits: ['B'] }));

      expect(failure).toContain('Actor B must never wait, but at step 4 it waits for A.');
    });
  });

  describe('check, then insert', () => {
    it('fails, by what the test observes', async () => {
      const order = shop.route(async ({ sql }) => {
        if ((await sql('SELECT FROM orders')).length > 0) return 409;
        await sql("INSERT INTO orders (item) VALUES ('tea')");
        return 201;
      });

      const failure = await failureOf(
        sweepRaces(shop, { actors: [order, order], observe: (_world, [a, b]) => [a.status, b.status] }),
      );

      expect(failure).toContain('This schedule gave:\n  [ 201, 201 ]\nA then B gives:\n  [ 201, 409 ]');
    });

    it('passes with a constraint, and one statement costs six schedules', async () => {
      const add = shop.route(async ({ sql }) => {
        const added = await sql(
          "INSERT INTO coupons (code) VALUES ('X') ON CONFLICT DO NOTHING RETURNING id",
        );
        return added.length > 0 ? 201 : 409;
      });

      expect(await twice(add)).toEqual(['AB', 'BA', 'aBA', 'bAB', 'aaBA', 'bbAB']);
    });
  });

  describe('write skew', () => {
    const sellUnlessLast = (item: string, begin: string) =>
      shop.route(({ transaction }) =>
        transaction(async (sql) => {
          const [all] = await sql('SELECT sum(count)::int AS count FROM stock');
          if (all!.count > 1) await sql('UPDATE stock SET count = 0 WHERE item = $1', [item]);
        }, begin).catch(({ code }) => (code === '40001' ? 409 : 500)),
      );
    const sweepUnder = (level: string) =>
      sweepRaces(shop, {
        arrange: shop.stockUp,
        actors: ['tea', 'jam'].map((item) => sellUnlessLast(item, `BEGIN ISOLATION LEVEL ${level}`)),
        check: async () => expect(await shop.sql('SELECT FROM stock WHERE count > 0')).toHaveLength(1),
        maxSwitches: 1,
      });

    it('breaks the invariant under repeatable read', async () => {
      expect(await failureOf(sweepUnder('REPEATABLE READ'))).toContain('TEST_SCHEDULE=ABBBAA');
    });

    it('keeps it under serializable, and says which bound left schedules untried', async () => {
      expect((await sweepUnder('SERIALIZABLE')).cutShort).toContain('more than 1 switches');
    });
  });

  describe('a deadlock', () => {
    const sell = (items: string[]) => async (sql: Sql) => {
      for (const item of items) await sql('UPDATE stock SET count = count - 1 WHERE item = $1', [item]);
    };
    const opposite = [sell(['tea', 'jam']), sell(['jam', 'tea'])];

    it('fails, and shows who waits for whom', async () => {
      const actors = opposite.map((work) => shop.route(({ transaction }) => transaction(work)));

      const failure = await failureOf(sweepRaces(shop, { arrange: shop.stockUp, actors }));

      expect(failure).toMatch(
        /waits for A[^]*waits for B[^]*fails: deadlock detected[^]*The actors deadlock/,
      );
    });

    it('fails an actor that waits for its own transaction', async () => {
      const beside = shop.route(({ transaction, sql }) =>
        transaction((inside) => sell(['tea'])(inside).then(() => sell(['tea'])(sql))),
      );

      expect(await failureOf(twice(beside))).toContain('A waits for its own transaction');
    });

    it('passes when both lock in one order', async () => {
      const inOrder = shop.route(({ transaction }) => transaction(sell(['jam', 'tea'])));

      expect(wholeSteps(await twice(inOrder))).toHaveLength(6);
    });

    it("gives Postgres's error to code that is allowed to try again", async () => {
      const codes = new Set<string>();
      const actors = opposite.map((work) =>
        shop.route(({ transaction }) =>
          transaction(work).catch(({ code }) => codes.add(code) && transaction(work)),
        ),
      );

      await sweepRaces(shop, { arrange: shop.stockUp, actors, allowDeadlocks: true, maxSwitches: 1 });

      expect([...codes]).toEqual(['40P01']);
    });
  });

  function twice(actor: () => PromiseLike<unknown>) {
    return sweepRaces(shop, { arrange: shop.stockUp, actors: [actor, actor] });
  }
});
