import { sweepFaults } from '../src';
import { aShop, failureOf, type Sql, type Tools } from './shop';

type Shop = ReturnType<typeof aShop>;

const TAKE = 'DELETE FROM stock WHERE item = (SELECT min(item) FROM stock) RETURNING item';

describe('sweepFaults on a service of its own', () => {
  const shop = aShop();

  it('finds a missing transaction', async () => {
    const sweep = sweepSales(
      shop,
      shop.route(({ sql }) => sellOne(sql)),
    );

    expect(await failureOf(sweep)).toContain('With a fault after crossing 1 of 2: DELETE FROM stock');
  });

  it('passes with one, and counts nothing that is sent on connecting', async () => {
    const faults = await sweepSales(
      shop,
      shop.route(({ transaction }) => transaction(sellOne)),
    );

    expect(faults).toHaveLength(8);
    expect(faults.at(-1)).toBe('after crossing 4 of 4: COMMIT');
  });

  it('fails calls to stubs and to the methods of a class', async () => {
    class Mailer {
      async send() {}
    }
    const act = shop.route(async ({ sql, pricesUrl }) => {
      await sql('SELECT 1');
      await fetch(pricesUrl);
      await new Mailer().send();
    });
    const statuses: number[] = [];

    const faults = await sweepFaults(shop, {
      ports: [Mailer],
      arrange: () => void shop.stub('prices').on('GET', '/').reply(200),
      act,
      check: (_world, { status }) => void statuses.push(status),
    });

    expect(faults.slice(3, 5)).toEqual([
      'after crossing 2 of 3: GET / at prices',
      'before crossing 3 of 3: Mailer.send',
    ]);
    expect(statuses).toEqual([200, 500, 500, 500, 500, 500, 500]);
  });

  it("fails when it sees no statement, and the kit's own do not count", async () => {
    const sweep = sweepSales(shop, () => shop.sql('SELECT 1'));

    expect(await failureOf(sweep)).toContain('`act` sent no statement to the database of shop');
  });

  it('passes a stop that waits for the request', async () => {
    const faults = await sweepSales(
      shop,
      shop.route(({ sql }) => sql('SELECT 1')),
      true,
    );

    expect(faults.at(-1)).toBe('stop at crossing 1 of 1: SELECT 1');
  });

  it('passes a job that heeds the stop, and lets the next start finish its work', async () => {
    shop.setJob(sellAll(({ stopping }) => stopping.aborted));

    await sweepFaults(shop, {
      stop: true,
      arrange: shop.stockUp,
      act: () => shop.runJobs(),
      check: async () => expect(await shop.sql('SELECT FROM orders')).toHaveLength(2),
    });
  });

  it('fails a job that abandons its work at the stop', async () => {
    const sellOn = sellAll(({ stopping }) => stopping.aborted);
    shop.setJob((tools) =>
      Promise.race([sellOn(tools), new Promise((resolve) => (tools.stopping.onabort = resolve))]),
    );

    const failure = await failureOf(sweepSales(shop, () => shop.runJobs(), true));

    expect(failure).toContain('while this was still to be done');
  });

  it('fails a job that ignores the stop', async () => {
    shop.setJob(sellAll(() => false));

    const failure = await failureOf(sweepSales(shop, () => shop.runJobs(), true));

    expect(failure).toContain('TEST_FAULT=stop-1\n\nA job went on taking new work after the stop signal');
  });
});

describe('a stop that does not wait for jobs', () => {
  const shop = aShop({ stopsWithout: 'jobs' });

  it('fails', async () => {
    shop.setJob(sellAll(({ stopping }) => stopping.aborted));

    const failure = await failureOf(sweepSales(shop, () => shop.runJobs(), true));

    expect(failure).toContain('shop closed its pool while this was still to be done');
  });
});

describe('a stop that does not wait for requests', () => {
  const shop = aShop({ stopsWithout: 'requests' });

  it('fails', async () => {
    const sweep = sweepSales(
      shop,
      shop.route(({ sql }) => sql('SELECT 1')),
      true,
    );

    expect(await failureOf(sweep)).toMatch(
      /TEST_FAULT=stop-1\n\n(.*cut off by the stop|shop closed its pool)/,
    );
  });
});

async function sellOne(sql: Sql) {
  const [sold] = await sql(TAKE);
  if (sold) await sql('INSERT INTO orders (item) VALUES ($1)', [sold.item]);
  return sold;
}

/** Each item takes one statement, which keeps these sweeps short. */
function sellAll(mustStop: (tools: Tools) => boolean) {
  const sell = `WITH sold AS (${TAKE}) INSERT INTO orders (item) SELECT item FROM sold RETURNING id`;
  return async (tools: Tools) => {
    while (!mustStop(tools) && (await tools.sql(sell)).length > 0);
  };
}

function sweepSales(shop: Shop, act: () => PromiseLike<unknown>, stop = false) {
  return sweepFaults(shop, {
    stop,
    arrange: shop.stockUp,
    act,
    check: async () =>
      expect(await shop.sql('SELECT item FROM stock UNION SELECT item FROM orders')).toHaveLength(2),
  });
}
