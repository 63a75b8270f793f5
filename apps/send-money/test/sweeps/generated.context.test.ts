import { fullContext, SequentialIds, sweepFaults, sweepRaces } from '@strata/testing';
import fc from 'fast-check';
import { sendMoneyApp } from '../../src/app';
import { aPayment, IBAN } from '../support/builders';
import { driverOf } from '../support/driver';
import { expectForAll } from '../support/for-all';
import { anyWork, type Operation } from '../support/operations';
import { settings } from '../support/outside';

/** The provider refuses here, so that a payout takes its longest way. */
const RIGHT_STORIES = ['COMPLETED after transfer', 'REFUNDED after debit, payout, refund'];

describe('send-money finishes each payment, and takes each of its steps under one key', () => {
  const app = fullContext(sendMoneyApp, { settings });
  const driver = driverOf(app);
  const waiting = aPayment({ id: SequentialIds.nth(3), state: 'DEBIT', target: IBAN });
  const arrange = () => driver.arrange({ provider: 'refuses' }, waiting);
  // An amount above the threshold is refused before it reaches the database.
  const anyAct = anyWork.filter((work) => work.kind !== 'send' || Number(work.amount) <= 10_000);

  it('when a webhook races the job that finishes its payment', async () => {
    await expectSerial({ kind: 'notify', id: waiting.id }, { kind: 'runJobs' });
  });

  it('when any two operations race', async () => {
    await expectForAll(fc.tuple(anyAct, anyAct), 2, ([first, second]) => expectSerial(first, second));
  });

  it('when any operation meets any single fault', async () => {
    await expectForAll(anyAct, 1, (work) =>
      sweepFaults(app, { arrange, act: () => driver.answer(work), check: expectRightStories }),
    );
  });

  function expectSerial(first: Operation, second: Operation) {
    return sweepRaces(app, {
      arrange,
      actors: [() => driver.answer(first), () => driver.answer(second)],
      maxSwitches: 1,
      // This looks before the job runs again, since the job would hide a payment that was turned back.
      observe: async () => (await driver.stories()).sort(),
      async check(_world, answers) {
        await app.runJobs();

        expect(answers).not.toContain(500);
        await expectRightStories();
      },
    });
  }

  async function expectRightStories() {
    expect(RIGHT_STORIES).toEqual(expect.arrayContaining(await driver.stories()));
  }
});
