import assert from 'node:assert';
import { startTestAgain } from '../core/lifecycle';
import { mock, satisfying, when, whenCalled } from '..';

abstract class Mailer {
  abstract send(to: string): Promise<void>;
}

const swallow = (work: () => unknown) =>
  Promise.resolve()
    .then(work)
    .catch(() => undefined);

describe('a failed expectation that the app catches', () => {
  const mailer = mock(Mailer);

  it.each<[string, (to: string) => Promise<void>]>([
    ['an answer', (to) => Promise.resolve(expect(to).toBe('ann'))],
    ['an async answer', (to) => expect(Promise.resolve(to)).resolves.toBe('ann')],
    ['an answer that uses node:assert', async (to) => assert.equal(to, 'ann')],
  ])('fails the test from %s', async (_place, answer) => {
    whenCalled(mailer.send).thenAnswer(answer);

    await swallow(() => mailer.send('bob'));

    await expect(startTestAgain()).rejects.toThrow('ann');
  });

  it('fails the test from a matcher', async () => {
    when(() => mailer.send(satisfying((to) => expect(to).toBe('ann') === undefined)))
      .thenResolve()
      .anyTimes();

    await swallow(() => mailer.send('bob'));

    await expect(startTestAgain()).rejects.toThrow('ann');
  });

  it('is not confused with an error that an answer throws on purpose', async () => {
    whenCalled(mailer.send).thenAnswer(() => Promise.reject(new Error('The mailbox is full')));

    await expect(mailer.send('bob')).rejects.toThrow('The mailbox is full');
  });
});

describe('a double that outlives its test', () => {
  it('has lost its stubs, and fails the test that calls it', async () => {
    const mailer = mock(Mailer);
    whenCalled(mailer.send).thenResolve().anyTimes();
    await startTestAgain();

    await swallow(() => mailer.send('ann'));

    await expect(startTestAgain()).rejects.toThrow('made in a test that has ended');
  });

  it('has its new stubs verified', async () => {
    const mailer = mock(Mailer);
    await startTestAgain();

    when(() => mailer.send('ann')).thenResolve();

    await expect(startTestAgain()).rejects.toThrow('Unused stub: Mailer.send("ann")');
  });
});
