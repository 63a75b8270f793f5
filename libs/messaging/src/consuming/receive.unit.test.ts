import { currentCorrelationId, DomainError, Logger, UpstreamUnavailable } from '@strata/domain';
import { containing, lenientMock, when } from '@strata/kit';
import { z } from 'zod';
import { messageText, onMessage, type MessageHandler } from './consumer';
import { receive, type Delivery } from './receive';

describe('receiving a message', () => {
  const logger = lenientMock(Logger);
  const body = z.object({ sku: messageText });

  it('hands over its id and its parsed body, without unknown fields', async () => {
    const handle = jest.fn(async () => undefined);

    const receipt = await receiveWith(handle, { id: 'm-1', content: Buffer.from('{"sku":" A ","more":1}') });

    expect(receipt).toEqual({ outcome: 'handled' });
    expect(handle.mock.calls).toEqual([[{ id: 'm-1', body: { sku: 'A' } }]]);
  });

  it.each([
    ['its correlation id', { id: 'm-1', correlationId: 'trace-1' }, /^trace-1$/],
    ['its id, if the correlation id fits in no header', { id: 'm-1', correlationId: 'a\nb' }, /^m-1$/],
    ['a new id, if it has none', {}, /^[\da-f-]{36}$/],
  ])('works under %s', async (_which, ids, expected) => {
    let seen: string | undefined;

    await receiveWith(async () => (seen = currentCorrelationId()), ids);

    expect(seen).toMatch(expected);
  });

  it.each([
    ['UNKNOWN_TYPE', { type: 'constructor' }],
    ['MALFORMED_MESSAGE', { content: Buffer.from('{"sku":') }],
    ['MALFORMED_MESSAGE', { content: Buffer.from('{"sku":"é"}', 'latin1') }],
    ['INVALID_MESSAGE: body', { content: Buffer.from('null') }],
    ['INVALID_MESSAGE: sku', { content: Buffer.from('{"sku":"\\u0000"}') }],
  ])('rejects it with %s', async (reason, delivery) => {
    const handle = jest.fn();

    expect(await receiveWith(handle, delivery)).toEqual({
      outcome: 'rejected',
      reason: expect.stringContaining(reason),
    });
    expect(handle).not.toHaveBeenCalled();
  });

  it.each([
    ['rejected', 'A message was rejected', new DomainError('NO_SUCH_ITEM', 'No.')],
    ['postponed', 'A message was postponed', new UpstreamUnavailable('prices', 'it answered 503')],
    ['postponed', 'A message was postponed', Object.assign(new Error('Shutting down'), { code: '57P01' })],
    ['failed', 'A message failed', new TypeError('A bug')],
  ])('is %s, and logs "%s", after %s', async (outcome, line, error) => {
    when(() => logger.error(containing({ type: 'stock.changed', messageId: 'm-1' }), line)).thenReturn();

    expect(await receiveWith(() => Promise.reject(error), { id: 'm-1' })).toMatchObject({ outcome });
  });

  it('takes no pattern for a type, since no routing key would equal it', () => {
    expect(() => onMessage({ type: 'stock.*', body, handle: jest.fn() })).toThrow('is a pattern');
  });

  function receiveWith(handle: MessageHandler['handle'], delivery: Partial<Delivery>) {
    const consumer = { handlers: [onMessage({ type: 'stock.changed', body, handle })] };
    return receive(
      consumer,
      { type: 'stock.changed', content: Buffer.from('{"sku":"A"}'), ...delivery },
      logger,
    );
  }
});
