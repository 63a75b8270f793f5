import { EventEmitter, once } from 'node:events';
import timers from 'node:timers/promises';
import { inspect } from 'node:util';
import { UpstreamUnavailable } from '@strata/domain';
import { connect } from 'amqplib';
import { z } from 'zod';
import { PASSWORD, stubBroker, type Mishap } from '../../test/stub-broker';
import { onMessage } from './consumer';
import { QueueReader, type RetryOptions } from './queue-reader';

describe('QueueReader', () => {
  const broker = stubBroker();
  const outage = new UpstreamUnavailable('prices', 'it answered 503');
  const logLines = new EventEmitter();
  let handle: jest.Mock;
  let logged: unknown[];
  let reader: QueueReader;

  beforeEach(() => {
    [handle, logged] = [jest.fn(), []];
    return startReader();
  });
  afterEach(async () => {
    jest.restoreAllMocks();
    await reader.close();
    if (inspect(logged, { depth: null }).includes(PASSWORD)) throw new Error('The password was logged.');
  });

  it('acknowledges a message only when its handler is done, also while it is closing', async () => {
    const work = new EventEmitter();
    handle.mockImplementation(() => (work.emit('started'), once(work, 'done')));
    broker.deliver('stock.changed', '1');
    await once(work, 'started');

    const closing = reader.close();
    broker.deliver('stock.changed', '2');
    await anotherRoundTrip();
    expect(broker.received('BasicAck')).toEqual([]);

    work.emit('done');
    await closing;
    expect(broker.received('BasicAck')).toMatchObject([{ deliveryTag: 1 }]);
    expect(handle).toHaveBeenCalledTimes(1);
  });

  it('moves a message that it cannot understand to the dead-letter queue, and takes the next', async () => {
    broker.deliver('stock.changed', 'oops', {
      messageId: 'm-1',
      expiration: '5',
      headers: { CC: ['other'], tenant: 'a' },
    });
    broker.deliver('stock.changed', '2');

    await broker.waitFor('BasicAck', 2);

    const [copy] = broker.received('BasicPublish');
    expect(copy).toMatchObject({
      routingKey: 'stock.dead',
      type: 'stock.changed',
      messageId: 'm-1',
      content: 'oops',
    });
    expect(copy).toMatchObject({ expiration: undefined });
    expect(copy!.headers).toEqual({ tenant: 'a', 'x-reason': expect.stringContaining('not JSON') });
    expect(handle.mock.calls).toEqual([[{ body: 2 }]]);
  });

  const death = (queue: string, exchange: string, key: string) => ({
    queue,
    exchange,
    'routing-keys': [key],
  });

  it.each([
    ['that we made', 'stock.changed', undefined],
    ['that the broker made', undefined, [death('stock', 'events', 'stock.changed')]],
    ['whose sender has other types', 'StockDto', [death('stock', 'events', 'stock.changed')]],
    ['that the broker made of our copy', 'stock.changed', [death('stock', '', 'stock')]],
    ['that died in another queue', undefined, [death('old', 'events', 'stock.changed')]],
    [
      'that died in several',
      undefined,
      [death('parked', 'dlx', 'x'), death('stock', 'events', 'stock.changed')],
    ],
    ['with nonsense in x-death', 'stock.changed', 'nonsense'],
  ])('knows the type of a dead letter %s, when it is moved back', async (_which, type, deaths) => {
    broker.deliver('stock', '1', { exchange: '', type, headers: { 'x-death': deaths } });

    await broker.waitFor('BasicAck');

    expect(handle).toHaveBeenCalledTimes(1);
  });

  it.each<Mishap>(['nack', 'return', 'hang up'])(
    'keeps a message whose dead letter meets a %s',
    async (mishap) => {
      broker.on('BasicPublish', mishap);
      broker.deliver('stock.changed', 'oops');

      await once(logLines, 'A consumer lost its connection');
      await reader.connect();

      expect(broker.received('BasicAck')).toEqual([]);
    },
  );

  it('tries a message through any outage, with pauses that double up to 30 s', async () => {
    const pause = jest.spyOn(timers, 'setTimeout').mockResolvedValue(undefined);
    for (let tries = 0; tries < 6; tries++) handle.mockRejectedValueOnce(outage);
    broker.deliver('stock.changed', '1');

    await broker.waitFor('BasicAck');

    expect(pause.mock.calls.map(([ms]) => ms! / 1000)).toEqual([10, 20, 30, 30, 30, 30]);
    expect(broker.received('BasicPublish')).toEqual([]);
  });

  it('gives a message up as a dead letter after five other failures', async () => {
    jest.spyOn(timers, 'setTimeout').mockResolvedValue(undefined);
    handle.mockRejectedValue(new TypeError('A bug'));
    broker.deliver('stock.changed', '1');

    await broker.waitFor('BasicAck');

    expect(handle).toHaveBeenCalledTimes(5);
    expect(broker.received('BasicPublish')).toMatchObject([
      { headers: { 'x-reason': 'It failed 5 times.' } },
    ]);
  });

  it('leaves a postponed message to the broker when it is closed', async () => {
    handle.mockRejectedValue(outage);
    broker.deliver('stock.changed', '1');
    await once(logLines, 'A message was postponed');

    await reader.close();

    expect(handle).toHaveBeenCalledTimes(1);
    expect([...broker.received('BasicAck'), ...broker.received('BasicPublish')]).toEqual([]);
  });

  it.each(['hangUp', 'cancelConsumer'] as const)(
    'subscribes again after %s, and not before',
    async (mishap) => {
      await reader.connect();
      broker[mishap]();
      await once(logLines, 'A consumer lost its connection');

      await reader.connect();
      broker.deliver('stock.changed', '1');

      await broker.waitFor('BasicAck');
      expect(broker.received('BasicConsume')).toMatchObject(Array(2).fill({ queue: 'stock', noAck: false }));
    },
  );

  it('consumes without the permission to ask what exists', async () => {
    await reader.close();
    broker.on('QueueCheck', 403, 403);
    for (const command of ['ExchangeCheck', 'QueueBind']) broker.on(command, 403);

    await startReader();

    expect(broker.received('BasicConsume')).toHaveLength(2);
    expect([...broker.received('ExchangeDeclare'), ...broker.received('QueueDeclare')]).toEqual([]);
  });

  describe('with a message that is postponed every time', () => {
    beforeEach(() => {
      jest.spyOn(timers, 'setTimeout').mockResolvedValue(undefined);
      handle.mockRejectedValue(outage);
    });

    it.each([
      { earlier: undefined, tries: 8, total: 8 },
      { earlier: 'nonsense', tries: 8, total: 8 },
      { earlier: 5000, tries: 1, total: 5001 },
    ])(
      'moves it to the back after $tries tries, if its count was $earlier',
      async ({ earlier, tries, total }) => {
        broker.deliver('stock.changed', '1', {
          messageId: 'm-1',
          priority: 9,
          headers: { 'x-postponements': earlier },
        });

        await broker.waitFor('BasicAck');

        expect(handle).toHaveBeenCalledTimes(tries);
        expect(broker.received('BasicPublish')).toMatchObject([
          {
            ...{ exchange: '', routingKey: 'stock', type: 'stock.changed', messageId: 'm-1', content: '1' },
            ...{ priority: undefined, headers: { 'x-postponements': total } },
          },
        ]);
      },
    );

    it('keeps it and tries on while the queue refuses the copy', async () => {
      broker.on('BasicPublish', 'nack');
      broker.deliver('stock.changed', '1');

      await broker.waitFor('BasicAck');

      expect(handle).toHaveBeenCalledTimes(9);
      expect(broker.received('BasicPublish')).toHaveLength(2);
    });

    it.each<Mishap>(['return', 'hang up', 403])(
      'leaves it to the broker when the copy meets %s',
      async (mishap) => {
        broker.on('BasicPublish', mishap);
        broker.deliver('stock.changed', '1');

        await once(logLines, 'A consumer lost its connection');
        await reader.connect();

        expect(broker.received('BasicAck')).toEqual([]);
      },
    );

    it('gives it up at a limit that is set, as a dead letter without the count', async () => {
      await reader.close();
      await startReader({ maxPostponements: 20 });
      broker.deliver('stock.changed', '1', { headers: { 'x-postponements': 19 } });

      await broker.waitFor('BasicAck');

      expect(broker.received('BasicPublish').map(({ routingKey, headers }) => [routingKey, headers])).toEqual(
        [['stock.dead', { 'x-reason': 'It was postponed 20 times.' }]],
      );
    });
  });

  describe('when a dead letter meets an alarm', () => {
    let timeIsUp: () => void;

    beforeEach(async () => {
      const deadlines = jest.spyOn(globalThis, 'setTimeout');
      broker.on('BasicPublish', 'alarm');
      broker.deliver('stock.changed', 'oops');
      await once(logLines, "A consumer waits for the end of the broker's alarm");
      [timeIsUp] = deadlines.mock.calls.find(([, ms]) => ms === 20_000)!;
    });

    it('waits beyond its time limit, on the same connection', async () => {
      timeIsUp();
      broker.endAlarm();

      await broker.waitFor('BasicAck');

      expect(broker.received('Hello')).toHaveLength(1);
      expect(broker.received('BasicPublish')).toHaveLength(1);
    });

    it('can be closed, and leaves the message to the broker', async () => {
      await reader.close();

      expect(broker.received('BasicAck')).toEqual([]);
    });
  });

  function startReader(retries: Partial<RetryOptions> = {}) {
    const log = (fields: object, line: string) => void (logged.push(fields), logLines.emit(line, fields));
    reader = new QueueReader(
      { url: broker.url(), timeoutMs: 20_000, retryPauseMs: 10_000, ...retries },
      { exchange: 'events', queue: { name: 'stock' } },
      { handlers: [onMessage({ type: 'stock.changed', body: z.number(), handle })] },
      { info: log, warn: log, error: log },
    );
    return reader.connect();
  }

  /** Whatever the reader has written by now has arrived by then. */
  async function anotherRoundTrip() {
    await (await connect(broker.url())).close();
  }
});
