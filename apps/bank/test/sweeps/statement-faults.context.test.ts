import { fullContext, sweepFaults } from '@strata/testing';
import { bankApp } from '../../src/app';
import { ReadStatement } from '../../src/application/read-statement';
import { aCaller } from '../support/builders';
import { tellerAt } from '../support/teller';

describe('a statement of two pages, with any single fault', () => {
  const app = fullContext(bankApp);
  const teller = tellerAt(app);

  it('comes whole or fails openly, also when the app is stopped', async () => {
    await sweepFaults(app, {
      stop: true,
      arrange: has501Entries,
      act: () => download().catch(() => 'cut off'),
      check: (_world, end) => expect(end).toMatch(/^200 .*,1\.00,501\.00\r\n$|^503 |^cut off$/s),
    });
  });

  it('comes whole or fails openly for a reader who is busy after each page', async () => {
    await sweepFaults(app, {
      arrange: has501Entries,
      act: () => countLinesSlowly().catch(() => 'failed'),
      check: (_world, lines) => expect([501, 'failed']).toContain(lines),
    });
  });

  async function has501Entries() {
    await teller.open('1');
    await app.sql(`
      INSERT INTO entries (id, account_number, amount, booked_at)
      SELECT gen_random_uuid(), '1', 1, now() FROM generate_series(1, 501)`);
  }

  async function download() {
    const { status, text } = await app.as('bank:read').get('/accounts/1/statement');
    return `${status} ${text.slice(-50)}`;
  }

  async function countLinesSlowly() {
    const { pages } = await app.get(ReadStatement).of('1', aCaller());
    let count = 0;
    for await (const lines of pages) {
      count += lines.length;
      await app.as('bank:read').get('/accounts/1');
    }
    return count;
  }
});
