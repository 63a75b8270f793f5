import { createServer as createHttpServer, get } from 'node:http';
import { createServer } from 'node:net';
import pg from 'pg';
import { allowInTransaction, ownService, when } from '../src';
import { startTestAgain } from '../src/core/lifecycle';
import { listen } from '../src/stub-server/loopback';
import { aShop, failureOf, type Tools } from './shop';

/** What the test would fail with, if it ended here. */
const verdict = () => failureOf(startTestAgain());

class Rates {
  rate(_currency: string) {
    return 1;
  }
}

class CachedRates extends Rates {}

describe('ownService', () => {
  const shop = aShop();

  it('serves requests, and runs SQL on the rows that it wrote', async () => {
    await shop
      .route(({ sql }) => sql("INSERT INTO stock VALUES ('tea', 3)"))()
      .expect(200);

    expect(await shop.sql('SELECT count FROM stock WHERE item = $1', ['tea'])).toEqual([{ count: 3 }]);
  });

  it('mocks a class strictly, on instances that exist, for one test', async () => {
    const rates = new CachedRates();
    const double = shop.mock(CachedRates);
    when(() => double.rate('EUR')).thenReturn(2);

    expect([rates.rate('EUR'), new Rates().rate('EUR')]).toEqual([2, 1]);
    expect(() => rates.rate('USD')).toThrow('Unexpected call: CachedRates.rate');
    expect(await verdict()).toContain('Unexpected call');
    expect(rates.rate('EUR')).toBe(1);
  });

  it('refuses to mock a class whose instances would not notice', () => {
    class Fields {
      rate = () => 1;
    }

    expect(() => shop.mock(Fields)).toThrow('Fields has no methods to replace');
  });

  it('refuses a connection to another server before it is made, even if the service hides the error', async () => {
    let connections = 0;
    const other = createServer((socket) => void (connections++, socket.destroy()));
    const { port } = new URL(await listen(other));

    await shop
      .route(async ({ pool }) => {
        const url = Object.assign(new URL(pool.options.connectionString!), { hostname: '127.0.0.1', port });
        await new pg.Pool({ connectionString: url.href }).query('SELECT 1').catch(() => undefined);
      })()
      .expect(200);
    await new Promise((resolve) => other.close(resolve));

    expect(await verdict()).toContain(`at 127.0.0.1:${port}, which is not its own`);
    expect(connections).toBe(0);
  });

  it("refuses another database on the kit's own server", async () => {
    await shop
      .route(({ pool }) => new pg.Client(new URL('/live', pool.options.connectionString).href).connect())()
      .expect(500);

    expect(await verdict()).toContain('The kit refused to connect to the database "live"');
  });

  describe('a call to an upstream', () => {
    const callers = {
      fetch: ({ pricesUrl }: Tools) => fetch(pricesUrl),
      http: ({ pricesUrl }: Tools) =>
        new Promise((resolve) => get(pricesUrl, (reply) => resolve(reply.resume()))),
    };
    beforeEach(() => void shop.stub('prices').on('GET', '/').reply(200));

    it.each(['fetch', 'http'] as const)('fails the test inside a transaction, with %s', async (client) => {
      await shop
        .route((tools) => tools.transaction(() => callers[client](tools)))()
        .expect(200);

      expect(await verdict()).toContain('The upstream prices was called inside an open transaction.');
    });

    it('is fine after the commit', async () => {
      await shop
        .route((tools) => tools.transaction(async () => undefined).then(() => callers.fetch(tools)))()
        .expect(200);
    });

    it("is fine during another request's transaction", async () => {
      const other = shop.route(callers.fetch);

      await shop
        .route(({ transaction }) => transaction(async () => void (await other().expect(200))))()
        .expect(200);
    });

    describe('that is allowed by name', () => {
      allowInTransaction('prices');

      it('is fine inside a transaction', async () => {
        await shop
          .route((tools) => tools.transaction(() => callers.fetch(tools)))()
          .expect(200);
      });
    });
  });
});

describe('ownService with only a request handler', () => {
  const hello = ownService({
    name: 'hello',
    migrate: () => undefined,
    start: () => ({ http: (_request, response) => response.end('Hello') }),
  });

  it('gives it a server', async () => {
    await hello.request().get('/').expect(200, 'Hello');
  });
});

describe('a service that creates its tables as it starts', () => {
  const notes = ownService({
    name: 'notes-at-start',
    migrate() {},
    async start({ databaseUrl }) {
      const pool = new pg.Pool({ connectionString: databaseUrl });
      await pool.query('CREATE TABLE IF NOT EXISTS notes (note text)');
      return { http: createHttpServer(), stop: () => pool.end() };
    },
  });

  it('has them reset too', async () => {
    await notes.sql("INSERT INTO notes VALUES ('a')");

    await startTestAgain();

    expect(await notes.sql('SELECT FROM notes')).toEqual([]);
  });
});
