import { EventEmitter, once } from 'node:events';
import { prepareEachTest, startTestAgain } from './lifecycle';

describe('a test that ends while it starts again, as at a timeout', () => {
  const steps = new EventEmitter();
  let isSlow = false;
  let leftBehind: Promise<void>;
  prepareEachTest(async () => {
    if (isSlow) await Promise.all([once(steps, 'prepared'), steps.emit('preparing')]);
  });

  it('leaves that work behind', async () => {
    isSlow = true;
    leftBehind = startTestAgain();

    await expect(once(steps, 'preparing')).resolves.toEqual([]);
    isSlow = false;
  });

  afterAll(async () => {
    steps.emit('prepared');
    await expect(leftBehind).rejects.toThrow('The test ended while its work was still running');
  });
});
