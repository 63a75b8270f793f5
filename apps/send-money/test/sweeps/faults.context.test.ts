import { fullContext, sweepFaults } from '@strata/testing';
import { sendMoneyApp } from '../../src/app';
import { aPayment, IBAN } from '../support/builders';
import { driverOf } from '../support/driver';
import { outsideOf, settings } from '../support/outside';

// tools/cross-app sweeps a payout under an Idempotency-Key, with the real bank.
describe('send-money, with any single fault or a stop', () => {
  const app = fullContext(sendMoneyApp, { settings });
  const { arrange } = driverOf(app);
  const { moves, notify, send, states } = outsideOf(app);

  it('finishes a payment that it stored, and moves no money for one that it did not', async () => {
    const refunded = { states: ['REFUNDED'], moves: ['credits', 'debits', 'payments'] };
    const rightEndings = [
      { status: 422, ...refunded },
      { status: 202, ...refunded },
      { status: 503, ...refunded },
      { status: 503, states: [], moves: [] },
    ];

    await sweepFaults(app, {
      stop: true,
      arrange: () => arrange({ provider: 'refuses' }),
      act: () => send(`1/${IBAN}/5`),
      async check(_world, { status }) {
        expect(rightEndings).toContainEqual({ status, states: await states(), moves: moves() });
      },
    });
  });

  it('has the job finish every waiting payment once', async () => {
    await sweepFaults(app, {
      stop: true,
      arrange: () => arrange({ provider: 'agrees' }, aPayment(), aPayment({ state: 'PAYOUT', target: IBAN })),
      act: () => app.runJobs(),
      async check() {
        expect(await states()).toEqual(['COMPLETED', 'COMPLETED']);
        expect(moves()).toEqual(['payments', 'transfers']);
      },
    });
  });

  it('answers 204 only to a webhook that it has stored, so that the provider sends the others again', async () => {
    const payout = aPayment({ state: 'PAYOUT', target: IBAN, dueAt: new Date('2040-01-01T00:00:00Z') });
    const rightEndings = [
      { status: 204, states: ['COMPLETED'] },
      { status: 503, states: ['COMPLETED'] },
      { status: 503, states: ['PAYOUT'] },
    ];

    await sweepFaults(app, {
      stop: true,
      arrange: () => arrange({ provider: 'agrees' }, payout),
      act: () => notify(payout.id),
      async check(_world, { status }) {
        expect(rightEndings).toContainEqual({ status, states: await states() });
      },
    });
  });
});
