import { setTimeout as pause } from 'node:timers/promises';
import { sweepFaults } from '../src';
import { aShop, failureOf, quietWarnings, type Tools } from './shop';

const ORDER = 'INSERT INTO orders DEFAULT VALUES';

const sweepOf = (shop: ReturnType<typeof aShop>, handle: (tools: Tools) => Promise<unknown>) =>
  sweepFaults(shop, {
    arrange: () => void shop.stub('prices').on('GET', '/').replyAfter(10, 200),
    act: shop.route(handle),
    async check(_world, { status }) {
      if (status === 200) expect(await shop.sql('SELECT FROM orders')).toHaveLength(1);
    },
  });

async function readsAhead({ sql, pool }: Tools) {
  const order = sql(ORDER);
  await new Promise((resolve) => pool.once('release', resolve));
  await sql('SELECT 1').catch(() => undefined);
  await order;
}

describe("a service that does not listen for a connection's errors", () => {
  const shop = aShop({ hearsErrors: false });

  it('fails where it holds the connection, with the cure', async () => {
    const failure = await failureOf(sweepOf(shop, ({ transaction }) => transaction((sql) => sql(ORDER))));

    expect(failure).toMatch(/TEST_FAULT=before-1[^]*would have ended the process[^]*pool\.on\('connect'/);
  });

  it('passes with pool.query, which listens for it', async () => {
    expect(await sweepOf(shop, ({ sql }) => sql(ORDER))).toHaveLength(2);
  });
});

describe('the verdict of sweepFaults', () => {
  const shop = aShop();
  quietWarnings();

  it('fails a connection that is given back only on success', async () => {
    const sweep = sweepOf(shop, async ({ pool }) => {
      const client = await pool.connect();
      await client.query(ORDER);
      client.release();
    });

    expect(await failureOf(sweep)).toMatch(/TEST_FAULT=before-1[^]*never given back/);
  });

  it('fails a transaction that goes back to the pool open', async () => {
    const sweep = sweepOf(shop, async ({ pool }) => {
      const client = await pool.connect();
      await client.query('BEGIN').finally(() => client.release());
      return 202;
    });

    expect(await failureOf(sweep)).toContain('A transaction was left open');
  });

  it('fails a rejection that is awaited too late, at which Node exits', async () => {
    const sweep = sweepOf(shop, readsAhead);

    expect(await failureOf(sweep)).toMatch(/TEST_FAULT=before-1[^]*nothing awaited it in time/);
  });

  it('passes that rejection in a service that listens for it', async () => {
    const log = () => undefined;
    process.on('unhandledRejection', log);

    const faults = await sweepOf(shop, readsAhead).finally(() => process.off('unhandledRejection', log));

    expect(faults).toHaveLength(4);
  });

  it('fails each of two parallel crossings, in whichever order they come', async () => {
    const endings: string[] = [];
    const tell = (ending: PromiseSettledResult<unknown>) => ending.status;

    const faults = await sweepOf(shop, async ({ sql, pricesUrl }) => {
      endings.push((await Promise.allSettled([sql(ORDER), fetch(pricesUrl)])).map(tell).join(' '));
      return 202;
    });

    expect(faults.map((fault, index) => `${fault.split(': ')[1]} gave ${endings[index + 1]}`).sort()).toEqual(
      [
        ...Array(2).fill('GET / at prices gave fulfilled rejected'),
        ...Array(2).fill(`${ORDER} gave rejected fulfilled`),
      ],
    );
  });

  it("leaves a port's synchronous method as it is, and says so", async () => {
    const topics: string[] = [];
    class Publisher {
      topic() {
        return 'orders';
      }
      async publish() {
        topics.push(this.topic());
      }
    }

    const { skipped } = await sweepFaults(shop, {
      ports: [Publisher],
      arrange() {},
      act: shop.route(({ sql }) => sql(ORDER).then(() => new Publisher().publish())),
      check() {},
    });

    expect(topics).toEqual(['orders', 'orders']);
    expect(skipped).toContain('Publisher.topic, which returns no promise.');
  });

  it('names the fault after which no answer comes', async () => {
    const sweep = sweepOf(shop, ({ sql }) => sql(ORDER).catch(() => new Promise(() => undefined)));

    expect(await failureOf(sweep)).toMatch(/TEST_FAULT=before-1\n\n`act` got no answer/);
  });

  it.each([
    ['a call', ({ pricesUrl }: Tools) => fetch(pricesUrl)],
    ['a timer', () => pause(20)],
  ])('fails an order that is confirmed, and stored only after %s', async (_what, wait) => {
    const sweep = sweepOf(shop, async (tools) => {
      await tools.sql('SELECT 1');
      wait(tools)
        .then(() => tools.sql(ORDER))
        .catch(() => undefined);
    });

    expect(await failureOf(sweep)).toMatch(/With a fault before crossing 2 of [^]*toHaveLength/);
  });

  it('warns of a request that is turned away and writes nothing', async () => {
    const { warnings } = await sweepOf(shop, ({ sql }) => sql('SELECT 1').then(() => 401));

    expect(warnings).toEqual([expect.stringContaining('gives 401 and writes no row')]);
  });

  it('fails if its rows were stored before it', async () => {
    await shop.stockUp();

    const sweep = sweepOf(shop, async ({ sql }) => ((await sql('SELECT FROM stock')).length > 0 ? 204 : 404));

    expect(await failureOf(sweep)).toContain('With them: 204 after 1 crossings\nWithout them: 404');
  });

  it('prints what it covered and skipped under TEST_LOG_SWEEPS', async () => {
    const info = jest.spyOn(console, 'info').mockImplementation(() => undefined);
    jest.replaceProperty(process, 'env', { ...process.env, TEST_LOG_SWEEPS: '1' });

    await sweepOf(shop, ({ sql }) => sql(ORDER));

    expect(info).toHaveBeenCalledWith(
      expect.stringContaining(`covered:\n  ${ORDER}\nmasked: nothing\nskipped:\n  A stop`),
    );
  });
});
