import { fullContext, SequentialIds, sweepRaces } from '@strata/testing';
import { sendMoneyApp } from '../../src/app';
import { aPayment, IBAN } from '../support/builders';
import { driverOf } from '../support/driver';
import { outsideOf, settings } from '../support/outside';

describe('send-money, in every order of the statements', () => {
  const app = fullContext(sendMoneyApp, { settings });
  const { arrange } = driverOf(app);
  const { calls, find, moves, notify, send, states, store } = outsideOf(app);
  const id = SequentialIds.nth(1);
  const runJobs = () => app.runJobs();

  it('keeps two payments apart', async () => {
    await sweepRaces(app, {
      arrange: () => arrange({ provider: 'agrees' }),
      actors: [() => send('1/2/5'), () => send('1/2/6')],
    });
  });

  it('makes one payment and one call for two requests under one key', async () => {
    const sendOnce = () => send('1/2/5').set('Idempotency-Key', 'k');

    await sweepRaces(app, {
      arrange: () => arrange({ provider: 'agrees' }),
      actors: [sendOnce, sendOnce],
      // The repeat may find the payment still pending, so its status is left out.
      async check(_world, [first, second]) {
        expect(second.body.id).toBe(first.body.id);
        expect(await states()).toEqual(['COMPLETED']);
        expect(calls()).toHaveLength(1);
      },
    });
  });

  it('has the job leave a payment to the request that works on it', async () => {
    await sweepRaces(app, {
      arrange: () => arrange({ provider: 'agrees' }),
      actors: [() => send(`1/${IBAN}/5`).expect(200), runJobs],
      maxSwitches: 1,
      check: () => expect(calls()).toHaveLength(2),
    });
  });

  it('gives a payment to one of two replicas, and neither waits for the other', async () => {
    await sweepRaces(app, {
      arrange: () => arrange({ provider: 'agrees' }, aPayment()),
      actors: [runJobs, runJobs],
      neverWaits: ['A', 'B'],
      maxSwitches: 1,
      async check() {
        expect(await states()).toEqual(['COMPLETED']);
        expect(calls()).toHaveLength(1);
      },
    });
  });

  it('takes the same webhook twice', async () => {
    await sweepRaces(app, {
      arrange: () => store(aPayment({ id, dueAt: new Date('2040-01-01T00:00:00Z') })),
      actors: [() => notify(id), () => notify(id)],
    });
  });

  it.each([
    ['the job', [aPayment({ id, state: 'PAYOUT', target: IBAN })], runJobs],
    ['a request', [], () => send(`1/${IBAN}/5`).expect(202)],
  ])('asks the provider after a webhook that races %s', async (_rival, stored, rival) => {
    const asked = () => app.stub('payment-provider').requests.length;
    async function notifyAndCount() {
      const askedBefore = asked();
      await notify(id).expect(204);
      return askedBefore;
    }

    await sweepRaces(app, {
      arrange: () => arrange({ provider: 'is down' }, ...stored),
      actors: [notifyAndCount, rival],
      async check(_world, [askedBefore]) {
        await runJobs();
        expect(asked()).toBeGreaterThan(Number(askedBefore));
      },
    });
  });

  it('refunds once when a webhook sets the job on the payment of a request', async () => {
    await sweepRaces(app, {
      arrange: () => arrange({ provider: 'refuses' }),
      actors: [() => send(`1/${IBAN}/5`).expect(422), () => notify(id).then(runJobs)],
      maxSwitches: 1,
      async check() {
        expect(await find(id)).toMatchObject({ state: 'REFUNDED', refusal: { code: 'PAYMENT_DECLINED' } });
        expect(moves()).toEqual(['credits', 'debits', 'payments']);
      },
    });
  });
});
