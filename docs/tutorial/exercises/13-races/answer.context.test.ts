import { bankApp } from '@apps/bank/src/app';
import { tellerAt } from '@apps/bank/test/support/teller';
import { fullContext, sweepRaces } from '@strata/testing';

const app = fullContext(bankApp);
const teller = tellerAt(app);

it('loses neither of two credits', async () => {
  await sweepRaces(app, {
    arrange: () => teller.open('1'),
    actors: [() => teller.credit('1', '10'), () => teller.credit('1', '5')],
    check: async () => expect(await teller.balance('1')).toBe('15.00'),
  });
});
