import { bankApp } from '@apps/bank/src/app';
import { tellerAt } from '@apps/bank/test/support/teller';
import { sendMoneyApp } from '@apps/send-money/src/app';
import { fullContext, sweepFaults } from '@strata/testing';
import { runningSandbox } from '../test/other-sides';

// Each test runs its scenario some thirty times.
jest.setTimeout(120_000);

const ACCEPTED = 'DE89370400440532013000';
const DECLINED = 'GB33BUKB20201555555555';

// With one attempt a lost reply leaves the payment to the job. With three the client repeats the call itself.
describe.each(['1', '3'])('a payout with any single fault, and %s attempts for each call', (attempts) => {
  const sandbox = runningSandbox();
  const bank = fullContext(bankApp);
  const teller = tellerAt(bank);
  const app = fullContext(sendMoneyApp, {
    settings: () => ({
      ...sandbox.credentials('PAYMENT_PROVIDER'),
      BANK_ATTEMPTS: attempts,
      PAYMENT_PROVIDER_ATTEMPTS: attempts,
    }),
  });

  it('is debited once and paid once', async () => {
    await sweepPayout(ACCEPTED, { status: 200, entries: ['100.00', '-30.00'], paid: ['30.00'] });
  });

  it('is debited once and refunded once when it is declined', async () => {
    await sweepPayout(DECLINED, { status: 422, entries: ['100.00', '-30.00', '30.00'], paid: [] });
  });

  function sweepPayout(iban: string, expected: { status: number; entries: string[]; paid: string[] }) {
    const send = () => app.as('send-money:write').post(`/sendMoney/1/${iban}/30`).set('Idempotency-Key', 'k');

    return sweepFaults(app, {
      async arrange() {
        await teller.open('1', '100');
        app.stub('bank').forwardTo(bank.url);
        app.stub('payment-provider').forwardTo(sandbox.url());
        return { earlierPayouts: (await sandbox.payouts()).length };
      },
      act: send,
      async check({ earlierPayouts }) {
        // The caller asks again. That starts a payment which was never stored, and advances no other.
        const { status } = await send();
        const paid = (await sandbox.payouts()).slice(earlierPayouts).map(({ amount }) => amount);

        expect({ status, entries: await teller.entries('1'), paid }).toEqual(expected);
      },
    });
  }
});
