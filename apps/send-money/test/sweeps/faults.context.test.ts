import { fullContext, sweepFaults } from '@strata/testing';
import { sendMoneyApp } from '../../src/app';
import { aPayment, IBAN } from '../support/builders';
import { settings, outsideOf } from '../support/outside';

// tools/cross-app sweeps a payout under an Idempotency-Key, with the real bank.
describe('send-money, with any single fault or a stop', () => {
  const app = fullContext(sendMoneyApp, { settings });
  const { arrange, moves, notify, send, states } = outsideOf(app);

  it('finishes a payment that it stored, and moves no money for one that it did not', async () => {
    await sweepFaults(app, {
      stop: true,
      arrange: () => arrange('provider declines'),
      act: () => send(`1/${IBAN}/5`),
      async check(_world, { status }) {
        const isStored = (await states()).length > 0;

        expect(isStored ? [202, 422, 503] : [503]).toContain(status);
        expect(await states()).toEqual(isStored ? ['REFUNDED'] : []);
        expect(moves()).toEqual(isStored ? ['credits', 'debits', 'payments'] : []);
      },
    });
  });

  it('has the job finish every waiting payment once', async () => {
    await sweepFaults(app, {
      stop: true,
      arrange: () => arrange('provider pays', aPayment(), aPayment({ state: 'PAYOUT', target: IBAN })),
      act: () => app.runJobs(),
      async check() {
        expect(await states()).toEqual(['COMPLETED', 'COMPLETED']);
        expect(moves()).toEqual(['payments', 'transfers']);
      },
    });
  });

  it('answers 204 only to a webhook that it has stored, so that the provider sends the others again', async () => {
    const payout = aPayment({ state: 'PAYOUT', target: IBAN, dueAt: new Date('2040-01-01T00:00:00Z') });

    await sweepFaults(app, {
      stop: true,
      arrange: () => arrange('provider pays', payout),
      act: () => notify(payout.id),
      async check(_world, { status }) {
        expect((await states()).includes('COMPLETED') ? [204, 503] : [503]).toContain(status);
      },
    });
  });
});
