import { bankApp } from '@apps/bank/src/app';
import { tellerAt } from '@apps/bank/test/support/teller';
import { fullContext, sweepFaults } from '@strata/testing';

const app = fullContext(bankApp);
const teller = tellerAt(app);

it('credits exactly once when the caller repeats the request under its key', async () => {
  const credit = () => teller.credit('1', '30').set('Idempotency-Key', 'k');

  await sweepFaults(app, {
    arrange: () => teller.open('1'),
    act: credit,
    async check() {
      await credit().expect(201);

      expect(await teller.entries('1')).toEqual(['30.00']);
    },
  });
});
