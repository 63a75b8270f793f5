import { anything, fullContext, when, whenCalled } from '@strata/testing';
import { sendMoneyApp } from '../src/app';
import { Bank } from '../src/application/bank';
import { aPayment } from './support/builders';
import { outsideOf, settings } from './support/outside';

describe('the job that resumes payments', () => {
  const app = fullContext(sendMoneyApp, { settings });
  const { find, store } = outsideOf(app);

  it.each([
    ['gets no answer', async () => ({ kind: 'unknown', reason: 'no reply' }) as const],
    ['throws', () => Promise.reject(new Error('A bug'))],
  ])('finishes a payment behind more than a batch whose call %s', async (_how, badAnswer) => {
    const bad = Array.from({ length: 21 }, () => aPayment({ source: 'bad' }));
    const good = aPayment({ dueAt: app.clock.now() });
    await store(...bad, good);
    const bank = app.mock(Bank);
    when(() => bank.transfer('bad', anything(), anything(), anything()))
      .thenAnswer(badAnswer)
      .times(21);
    when(() => bank.transfer(good.source, anything(), anything(), anything())).thenResolve({ kind: 'done' });

    await app.runJobs();

    expect(await find(good.id)).toMatchObject({ state: 'COMPLETED' });
    expect(await find(bad[0]!.id)).toMatchObject({ state: 'TRANSFER' });
  });

  it('waits twice as long after each try', async () => {
    const payment = aPayment({ dueAt: app.clock.now() });
    const triedAtSecond: number[] = [];
    await store(payment);
    whenCalled(app.mock(Bank).transfer)
      .thenAnswer(async () => {
        triedAtSecond.push((app.clock.now().getTime() - payment.dueAt.getTime()) / 1000);
        return { kind: 'unknown', reason: 'no reply' };
      })
      .anyTimes();

    for (let second = 0; second < 8; second++) {
      await app.runJobs();
      app.clock.advance({ seconds: 1 });
    }

    expect(triedAtSecond).toEqual([0, 1, 3, 7]);
  });
});
