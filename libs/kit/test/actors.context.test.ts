import { randomBytes } from 'node:crypto';
import { get } from 'node:http';
import pg from 'pg';
import { sweepRaces } from '../src';
import { aShop, failureOf, wholeSteps } from './shop';

const ORDER = "INSERT INTO orders (item) VALUES ('tea')";

describe('the actors of a race', () => {
  const shop = aShop();

  it('may use callbacks, config objects and query objects', async () => {
    const order = shop.route(async ({ pool }) => {
      const client = await pool.connect();
      await new Promise((resolve) =>
        client.query({ text: ORDER }, () => client.query(new pg.Query(ORDER)).on('end', resolve)),
      );
      client.release();
    });

    expect(wholeSteps(await sweepRaces(shop, { actors: [order, order] }))).toHaveLength(6);
  });

  it('may call an upstream, with http or fetch, beside a statement', async () => {
    const order = shop.route(({ sql, pricesUrl }) =>
      Promise.all([
        sql(ORDER),
        fetch(pricesUrl).then(() => sql(ORDER)),
        new Promise((resolve) => get(pricesUrl, (reply) => resolve(reply.resume()))).then(() => sql(ORDER)),
      ]),
    );
    const count = shop.route(({ sql }) => sql('SELECT FROM orders'));

    const schedules = await sweepRaces(shop, {
      arrange: () => void shop.stub('prices').on('GET', '/').replyAfter(10, 200).times(2),
      actors: [order, count],
    });

    expect(wholeSteps(schedules)).toEqual(['AAAB', 'BAAA', 'ABAA', 'AABA']);
  });

  it('may store generated ids, times and random tokens', async () => {
    const order = shop.route(async ({ sql }) => {
      await sql("INSERT INTO coupons (code) VALUES ('X') ON CONFLICT DO NOTHING");
      await sql('INSERT INTO orders (item, token) VALUES (gen_random_uuid(), $1)', [
        randomBytes(8).toString('hex'),
      ]);
    });

    expect(wholeSteps(await sweepRaces(shop, { actors: [order, order] }))).toHaveLength(6);
  });

  it('may be the jobs of two replicas', async () => {
    shop.setJob(async ({ sql }) => {
      for (const { item } of await sql("SELECT item FROM stock WHERE item = 'tea'")) {
        await sql('INSERT INTO orders (item) VALUES ($1)', [item]);
        await sql('DELETE FROM stock WHERE item = $1', [item]);
      }
    });
    const replica = () => shop.runJobs();

    const failure = await failureOf(sweepRaces(shop, { arrange: shop.stockUp, actors: [replica, replica] }));

    expect(failure).toMatch(
      /This schedule gave:(\n {2}orders: id=<id>, item=tea, token=NULL, at=<time>){2}\nA/,
    );
  });

  it('may be three, up to a stated number of schedules', async () => {
    const order = shop.route(({ sql }) => sql(ORDER).then(() => sql(ORDER)));

    const schedules = await sweepRaces(shop, { actors: [order, order, order], maxSchedules: 7 });

    expect(schedules).toHaveLength(7);
    expect(schedules.cutShort).toContain('It stopped after 7 schedules');
  });

  it('must each send a statement', async () => {
    const actors = [shop.route(({ sql }) => sql(ORDER)), shop.route(async () => 401)];

    expect(await failureOf(sweepRaces(shop, { actors }))).toContain(
      'Actor B, which gave 401, sent no statement',
    );
  });

  it('must not fail with a 500, even if they do so in every order', async () => {
    const broken = shop.route(({ sql }) => sql('SELECT FROM nowhere'));

    const failure = await failureOf(sweepRaces(shop, { actors: [broken, broken] }));

    expect(failure).toContain('Actor A was answered with 500.\nBody: relation "nowhere" does not exist');
  });

  it('must be observed by something that repeats', async () => {
    const order = shop.route(({ sql }) => sql(ORDER).then(() => sql(ORDER)));
    let runs = 0;

    const failure = await failureOf(sweepRaces(shop, { actors: [order, order], observe: () => runs++ }));

    expect(failure).toContain('The order A then B gave two outcomes in two runs');
  });
});

describe('a race on a pool of one', () => {
  const shop = aShop({ poolSize: 1 });

  it('lets an actor wait for the pool', async () => {
    const order = shop.route(({ transaction }) => transaction((sql) => sql(ORDER)));

    expect(wholeSteps(await sweepRaces(shop, { actors: [order, order] }))).toEqual([
      'AABB',
      'BBAA',
      'ABABB',
      'BABAA',
    ]);
  });

  it('fails an actor that wants a second connection', async () => {
    const order = shop.route(({ transaction, sql }) => transaction(() => sql(ORDER)));

    expect(await failureOf(sweepRaces(shop, { actors: [order, order] }))).toContain(
      'The actors starve the pool',
    );
  });
});
