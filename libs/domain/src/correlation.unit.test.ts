import { currentCorrelationId, isUsableCorrelationId, withCorrelationId } from './correlation';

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

  it('is taken from outside only if it fits on one line of a header', () => {
    const ids = ['order 7', 'a'.repeat(200), '', 'a'.repeat(201), 'a\nb', 'Zoë'];

    expect(ids.filter(isUsableCorrelationId)).toEqual(['order 7', 'a'.repeat(200)]);
  });
});
