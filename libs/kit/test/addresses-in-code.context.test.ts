import { createServer } from 'node:http';
import https from 'node:https';
import { text } from 'node:stream/consumers';
import pg from 'pg';
import { ownService, whenListening } from '../src';

const RATES = 'https://rates.invalid';

/** As a service that is only ever imported: its addresses are its own, and it listens when it is ready. */
function startAsOnImport() {
  const pool = new pg.Pool({
    host: 'db.invalid',
    database: 'live',
    user: 'app',
    password: 'secret',
    ssl: true,
  });
  const answers: Record<string, () => Promise<string>> = {
    '/database': async () => (await pool.query('SELECT current_database() AS name')).rows[0].name,
    '/fetch': async () => (await fetch(`${RATES}/euro?on=today`)).text(),
    '/request': async () => (await fetch(new Request(`${RATES}/euro?on=today`))).text(),
    '/url': () =>
      new Promise((resolve) => https.get(`${RATES}/euro?on=today`, (reply) => resolve(text(reply)))),
    '/options': () =>
      new Promise((resolve) =>
        https
          .request({ host: 'rates.invalid', port: 443, path: '/euro?on=today' }, (reply) =>
            resolve(text(reply)),
          )
          .end(),
      ),
  };
  const server = createServer(
    ({ url }, response) => void answers[url!]!().then((answer) => response.end(answer)),
  );
  void pool.query('SELECT 1').then(() => server.listen(80));
}

describe('a service whose addresses are in its code', () => {
  describe('and that listens on import', () => {
    const service = ownService({
      name: 'literal',
      upstreams: ['rates'],
      redirect: { database: true, rates: RATES },
      migrate: () => undefined,
      start: () => whenListening(startAsOnImport),
    });

    it("gets a free port, and the kit's database", async () => {
      await service
        .request()
        .get('/database')
        .expect(200, /^strata_test_.*literal$/);
    });

    it.each(['/fetch', '/request', '/url', '/options'])('reaches its stub by %s', async (path) => {
      service
        .stub('rates')
        .on('GET', '/euro', { query: { on: 'today' } })
        .reply(200, '1.10');

      await service.request().get(path).expect(200, '1.10');
    });
  });

  it('is told when it never listens', async () => {
    await expect(whenListening(() => undefined)).rejects.toThrow('no HTTP server began to listen');
  });
});
