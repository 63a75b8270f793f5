import { EventEmitter, once } from 'node:events';
import { prepareEachTest, startTestAgain } from './lifecycle';

// It takes two tests to show what the first one leaves to the second.
describe('a test that ends while it starts again, as at a timeout', () => {
  const steps = new EventEmitter();
  let leftBehind: Promise<void>;
  prepareEachTest(async () => {
    if (steps.emit('preparing')) await once(steps, 'prepared');
  });

  it('leaves that work behind', async () => {
    const preparing = once(steps, 'preparing');

    leftBehind = startTestAgain();

    await expect(preparing).resolves.toEqual([]);
  });

  it('does not go on in the next test', async () => {
    steps.emit('prepared');

    await expect(leftBehind).rejects.toThrow('The test ended while its work was still running');
  });
});
