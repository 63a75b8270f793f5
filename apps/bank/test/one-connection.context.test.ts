import { fullContext } from '@strata/testing';
import { bankApp } from '../src/app';
import { ReadStatement } from '../src/application/read-statement';
import { aCaller } from './support/builders';
import { driverOf } from './support/driver';
import { WRITES } from './support/operations';

describe('on a pool of one connection', () => {
  const app = fullContext(bankApp, { settings: { DATABASE_POOL_SIZE: '1', DATABASE_TIMEOUT_MS: '3000' } });
  const { arrange, send } = driverOf(app);

  beforeEach(arrange);

  it.each([
    ['open', 201],
    ['credit', 201],
    ['debit', 201],
    ['transfer', 201],
    ['amend', 200],
  ] as const)('%s works, so no statement strays from its transaction', async (write, status) => {
    await send(WRITES[write]).set('Idempotency-Key', 'k').expect(status);
  });

  it('a reader who pauses in a statement blocks nobody', async () => {
    const { pages } = await app.get(ReadStatement).of('1', aCaller());
    const seen = [];

    for await (const lines of pages)
      seen.push({ lines: lines.length, credit: (await send(WRITES.credit)).status });

    expect(seen).toEqual([{ lines: 1, credit: 201 }]);
  });
});
