import { fullContext, sweepSizes } from '@strata/testing';
import { bankApp } from '../../src/app';
import { tellerAt } from '../support/teller';

describe('as the bank grows', () => {
  const app = fullContext(bankApp);
  const teller = tellerAt(app);
  const as = (sub: string, path: string) => app.withClaims({ sub, scope: 'bank:own' }).get(path).expect(200);
  const sizes = [3, 250, 2500] as const;

  /**
   * Account 1 has many entries, and its holder "many" has many accounts: those make a read page.
   * The last account is the only one of "few", and has only the last entry: that makes a read search.
   */
  async function arrange(size: number) {
    await app.sql(`
      INSERT INTO accounts (number, owner, holder, balance, overdraft_limit, opened_at)
        SELECT n, 'Bakery', 'many', 100, 0, now() FROM generate_series(1, ${size}) n;
      INSERT INTO accounts (number, owner, holder, balance, overdraft_limit, opened_at)
        VALUES ('last', 'Bakery', 'few', 100, 0, now());
      INSERT INTO entries (id, account_number, amount, booked_at)
        SELECT gen_random_uuid(), CASE WHEN n > ${size} THEN 'last' ELSE '1' END, 1, now()
        FROM generate_series(1, ${size + 1}) n;
      INSERT INTO idempotency_keys (caller, key, fingerprint, created_at)
        SELECT 'many', n, '', now() FROM generate_series(1, ${size}) n`);
    return size;
  }

  it('a first page and a last page cost the same', async () => {
    await sweepSizes(app, {
      sizes,
      arrange,
      async act(size) {
        for (const query of ['', `?after=${size - 1}`]) {
          await app.as('bank:read').get(`/accounts${query}`).expect(200);
          await as('many', `/accounts${query}`);
          await as('many', `/accounts/1/entries${query}`);
        }
        await as('many', '/accounts/1');
      },
    });
  });

  it("finding one caller's few rows costs the same", async () => {
    // An index with its columns in a bad order is small, and takes this many rows to show.
    await sweepSizes(app, {
      sizes: [3, 250, 8000],
      arrange,
      async act() {
        for (const path of ['', '/last', '/last/entries', '/last/statement'])
          await as('few', `/accounts${path}`);
      },
    });
  });

  it('every write costs the same', async () => {
    await sweepSizes(app, {
      sizes,
      arrange,
      async act() {
        await app
          .as('bank:write')
          .post('/accounts')
          .send({ number: 'new', owner: 'Bakery', holder: 'many' })
          .expect(201);
        await teller.credit('1', '1').expect(201);
        await teller.debit('1', '1').expect(201);
        await teller.amend('1', { overdraftLimit: '1' }, '*').expect(200);
        await teller.transfer('1', 'last', '1').set('Idempotency-Key', 'k').expect(201);
        await teller.transfer('1', 'last', '1').set('Idempotency-Key', 'k').expect(201);
      },
    });
  });

  it('a statement costs in step with its length, and is read in pages', async () => {
    const costs = await sweepSizes(app, {
      sizes,
      arrange,
      act: (size) => as('many', '/accounts/1/statement').expect(new RegExp(`,${size}\\.00\r\n$`)),
      growsWith: (_reply, size) => size,
    });

    // The account, its newest entry, and five pages.
    expect(costs.at(-1)).toMatchObject({ size: 2500, statements: 7, mostRowsAtOnce: 500 });
  });
});
