import { sweepRaces } from '../src';
import { aShop, failureOf, quietWarnings, type Sql } from './shop';

const READ = "SELECT count FROM stock WHERE item = 'tea'";
const WRITE = "UPDATE stock SET count = $1 WHERE item = 'tea'";
const PASSED = 'The sweep passed.';

describe('the verdict of sweepRaces', () => {
  const shop = aShop();
  const countIn = async (sql: Sql) => (await sql(READ))[0]!.count as number;
  const restockIfUnchanged = async (sql: Sql) => {
    const count = await countIn(sql);
    return (await sql(`${WRITE} AND count = $2 RETURNING 1`, [count + 1, count])).length > 0;
  };
  const twice = (actor: () => PromiseLike<unknown>, options = {}) =>
    sweepRaces(shop, { arrange: shop.stockUp, actors: [actor, actor], ...options });
  quietWarnings();

  describe('on an actor that is refused', () => {
    const restock = (refusal: number) =>
      shop.route(async ({ sql }) => ((await restockIfUnchanged(sql)) ? 200 : refusal));

    it.each([409, 412, 423])('passes optimistic locking that answers %i', async (status) => {
      expect(await failureOf(twice(restock(status)))).toBe(PASSED);
    });

    it('passes it by what the test observes, too', async () => {
      const observe = async (_world: unknown, replies: { status: number }[]) => [
        replies.map(({ status }) => status),
        await shop.sql(READ),
      ];

      expect(await failureOf(twice(restock(409), { observe }))).toBe(PASSED);
    });

    it('passes another refusal only if the test names it', async () => {
      const refused = ({ status }: { status: number }) => status === 503;

      expect(await failureOf(twice(restock(503), { refused }))).toBe(PASSED);
      expect(await failureOf(twice(restock(503)))).toContain(
        'answered with 503. If that only tells the caller to try again',
      );
    });

    it('fails if it has written all the same', async () => {
      const order = shop.route(async ({ sql }) => {
        await sql("INSERT INTO orders (item) VALUES ('tea')");
        return (await restockIfUnchanged(sql)) ? 200 : 409;
      });

      expect(await failureOf(twice(order))).toContain('No serial order');
    });

    it('fails if nobody gets through', async () => {
      const alone = shop.route(async ({ sql }) => {
        const [mine] = await sql('INSERT INTO orders DEFAULT VALUES RETURNING id');
        const { length } = await sql('SELECT FROM orders');
        await sql('DELETE FROM orders WHERE id = $1', [mine!.id]);
        return length > 1 ? 423 : 200;
      });

      expect(await failureOf(twice(alone))).toContain('Every actor was refused');
    });
  });

  describe('on a 5xx', () => {
    it.each([{ observe: () => 1 }, { check: () => undefined }])(
      'fails a 500 with %p, and calls it no race',
      async (judge) => {
        const broken = shop.route(({ sql }) => sql('SELECT FROM nowhere'));

        expect(await failureOf(twice(broken, judge))).toMatch(/This is no race[^]*answered with 500/);
      },
    );

    it('warns of another, where the test judges the outcome', async () => {
      const busy = shop.route(({ sql }) => sql(READ).then(() => 503));

      expect((await twice(busy, { check: () => undefined })).warnings[0]).toContain('answered with 503');
    });
  });

  it('says so when only the replies differ', async () => {
    const setUp = shop.route(async ({ sql }) => {
      const wasThere = (await sql('SELECT FROM coupons')).length > 0;
      await sql("INSERT INTO coupons (code) VALUES ('X') ON CONFLICT DO NOTHING");
      return wasThere ? 200 : 201;
    });

    expect(await failureOf(twice(setUp))).toContain('only the replies differ');
  });

  describe('on a cache', () => {
    let cached: number | undefined;
    const arrange = () => ((cached = undefined), shop.stockUp());
    const read = () => shop.route(async ({ sql }) => void (cached ??= await countIn(sql)));
    const observe = () => cached ?? 5;

    it('fails a fill that comes after a write has emptied it', async () => {
      const write = shop.route(({ sql }) => sql(WRITE, [5]).then(() => void (cached = undefined)));

      const failure = await failureOf(sweepRaces(shop, { arrange, actors: [read(), write], observe }));

      expect(failure).toMatch(/With the schedule aaBA[^]*hears the answer to step 2/);
    });

    it.each([
      ['fails', (reply: unknown) => reply, 'Object.is equality'],
      ['only warns of', () => 'a note of its own', 'the reply to A comes late'],
    ])('%s a broken invariant after a late reply', async (_verdict, afterReply, message) => {
      const write = shop.route(({ sql }) => sql(WRITE, [5]).then(() => void (cached = undefined)));
      const fill = read();

      const sweep = sweepRaces(shop, {
        arrange,
        actors: [() => fill().then(afterReply), write],
        check: () => expect(observe()).toBe(5),
      });

      expect(await sweep.then(({ warnings }) => warnings.join(), String)).toContain(message);
    });

    it('fails a write that empties it too early', async () => {
      const write = shop.route(({ sql }) => ((cached = undefined), sql(WRITE, [5])));

      expect(await failureOf(sweepRaces(shop, { arrange, actors: [write, read()], observe }))).toContain(
        'With the schedule aBA',
      );
    });
  });

  describe('on what belongs to one connection', () => {
    const restockBetween = (open: string, close: string) =>
      shop.route(async ({ sql }) => {
        await sql(open);
        await sql(WRITE, [(await countIn(sql)) + 1]);
        await sql(close);
      });

    it('fails BEGIN through the pool', async () => {
      expect(await failureOf(twice(restockBetween('BEGIN', 'COMMIT')))).toContain(
        'B runs inside the transaction of A',
      );
    });

    it('fails a session lock through the pool', async () => {
      const locked = restockBetween('SELECT pg_advisory_lock(1)', 'SELECT pg_advisory_unlock(1)');

      expect(await failureOf(twice(locked))).toContain('No serial order');
    });

    it('fails a connection that the loser keeps', async () => {
      const leaky = shop.route(async ({ pool }) => {
        const client = await pool.connect();
        if (!(await restockIfUnchanged(async (text, values) => (await client.query(text, values)).rows)))
          return 409;
        return client.release();
      });

      expect(await failureOf(twice(leaky))).toContain('never given back');
    });
  });

  it('passes actors that take turns on a mutex, and says that the process chose', async () => {
    let turn: Promise<unknown> = Promise.resolve();
    const restock = shop.route(
      ({ sql }) => (turn = turn.then(async () => sql(WRITE, [(await countIn(sql)) + 1]))),
    );

    expect((await twice(restock, { maxSwitches: 1 })).cutShort).toContain('inside the process');
  });

  describe('on a sweep that would test nothing', () => {
    const restock = () =>
      shop.route(async ({ sql }) =>
        (await sql('UPDATE stock SET count = count + 1 RETURNING 1')).length > 0 ? 200 : 404,
      );

    it('fails if its rows were stored before it', async () => {
      await shop.stockUp();

      const failure = await failureOf(sweepRaces(shop, { actors: [restock(), restock()] }));

      expect(failure).toContain(
        'found rows in stock that reach only its first round.\nWith them: 200 and 200',
      );
    });

    it('only warns of rows that seem not to matter', async () => {
      await shop.sql('INSERT INTO orders DEFAULT VALUES');

      expect((await twice(restock())).warnings).toEqual([expect.stringContaining('found rows in orders')]);
    });

    it('fails if every actor is turned away', async () => {
      expect(await failureOf(sweepRaces(shop, { actors: [restock(), restock()] }))).toContain(
        'every actor gets 404',
      );
    });

    it('passes refusals that leave a trace', async () => {
      const wrongPassword = shop.route(({ sql }) =>
        sql('UPDATE stock SET count = count + 1').then(() => 401),
      );

      expect((await twice(wrongPassword)).warnings).toEqual([]);
    });
  });

  it('names a lock that an actor has kept, and frees it for the next test', async () => {
    const returnsEarly = shop.route(async ({ pool }) => {
      const client = await pool.connect();
      await client.query('BEGIN');
      await client.query(`${READ} FOR UPDATE`);
    });
    const restock = shop.route(({ sql }) => sql(WRITE, [5]));

    const sweep = sweepRaces(shop, { arrange: shop.stockUp, actors: [returnsEarly, restock] });

    expect(await failureOf(sweep)).toContain('B waits for a lock that A kept after it had ended');
    expect(await shop.sql(`${READ} FOR UPDATE NOWAIT`)).toHaveLength(1);
  });

  it('tells what it covered, masked and skipped', async () => {
    const order = shop.route(({ sql }) => sql('INSERT INTO orders DEFAULT VALUES'));

    const { covered, masked, skipped } = await twice(order);

    expect(covered).toEqual(['A: INSERT INTO orders DEFAULT VALUES', 'B: INSERT INTO orders DEFAULT VALUES']);
    expect(masked).toEqual(['orders.id', 'orders.at']);
    expect(skipped).toEqual([expect.stringContaining('between a statement and the code around it')]);
  });
});
