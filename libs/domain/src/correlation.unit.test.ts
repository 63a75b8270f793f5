import { currentCorrelationId, withCorrelationId } from './correlation';

describe('the correlation id', () => {
  it('follows each piece of work across awaits, and no other', async () => {
    const readLater = () => Promise.resolve().then(currentCorrelationId);

    const seen = await Promise.all([
      withCorrelationId('a', readLater),
      withCorrelationId('b', readLater),
      readLater(),
    ]);

    expect(seen).toEqual(['a', 'b', undefined]);
  });
});
