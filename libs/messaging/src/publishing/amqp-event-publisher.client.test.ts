import { inspect } from 'node:util';
import { connect } from 'amqplib';
import { anEvent } from '../../test/builders';
import { PASSWORD, stubBroker, type Mishap } from '../../test/stub-broker';
import { AmqpEventPublisher } from './amqp-event-publisher';

describe('AmqpEventPublisher', () => {
  const broker = stubBroker();
  const queue = { name: 'placed', type: 'quorum', arguments: { 'x-max-length': 9 } };
  let publisher: AmqpEventPublisher;

  beforeEach(() => {
    const topology = { exchange: 'orders', queue, types: ['order.placed'] };
    publisher = new AmqpEventPublisher({ url: broker.url(), timeoutMs: 20_000 }, topology);
  });
  afterEach(() => publisher.close());

  it('sends persistent JSON under its type, over one connection', async () => {
    await publisher.publish(anEvent({ id: 'e-1', correlationId: 'trace-1' }));
    await publisher.publish(anEvent());

    expect(broker.received('Hello')).toHaveLength(1);
    expect(broker.received('BasicPublish')[0]).toMatchObject({
      exchange: 'orders',
      routingKey: 'order.placed',
      mandatory: true,
      deliveryMode: 2,
      messageId: 'e-1',
      correlationId: 'trace-1',
      contentType: 'application/json',
      timestamp: Date.parse('2030-01-02T03:04:05Z') / 1000,
      content: '{"orderId":"O-1"}',
    });
  });

  it.each<[string, Mishap, string | RegExp]>([
    ['BasicPublish', 'nack', 'The broker refused the order.placed message e-1.'],
    ['BasicPublish', 'return', 'No queue took the order.placed message e-1.'],
    ['BasicPublish', 'hang up', /Unexpected close|ECONNRESET/],
    ['BasicPublish', 404, 'NOT-FOUND'],
    ['ConnectionStartOk', 403, 'ACCESS-REFUSED'],
    ['Hello', 'hang up', /closed abruptly|ECONNRESET/],
    ['QueueCheck', 405, 'RESOURCE-LOCKED'],
  ])(
    'fails when %s meets %s, shows no password, and then connects again',
    async (command, mishap, message) => {
      broker.on(command, mishap);

      const publishing = publisher.publish(anEvent({ id: 'e-1' }));

      await expect(publishing).rejects.toThrow(message);
      expect(await publishing.catch((error) => inspect(error, { depth: null }))).not.toContain(PASSWORD);
      await publisher.publish(anEvent({ id: 'e-1' }));
      expect(broker.received('Hello')).toHaveLength(2);
    },
  );

  it.each(['Hello', 'BasicPublish'])('gives up when %s gets no answer', async (command) => {
    const timers = jest.spyOn(globalThis, 'setTimeout');
    broker.on(command, 'silence');

    const publishing = publisher.publish(anEvent());
    await broker.waitFor(command);
    const [timeIsUp] = timers.mock.calls.find(([, ms]) => ms === 20_000)!;
    timers.mockRestore();
    timeIsUp();

    await expect(publishing).rejects.toThrow(new Error('The broker did not answer within 20000 ms.'));
    await publisher.publish(anEvent());
  });

  it('keeps one connection and sends one copy, however often it is tried during an alarm', async () => {
    const event = anEvent();
    broker.on('BasicPublish', 'alarm');

    for (const tried of [event, event, anEvent(), event])
      await expect(publisher.publish(tried)).rejects.toThrow('alarm: low on memory');
    expect(broker.received('Hello')).toHaveLength(1);
    broker.endAlarm();
    // The end of the alarm has arrived after another round trip.
    await (await connect(broker.url())).close();
    await publisher.publish(event);

    expect(broker.received('BasicPublish')).toHaveLength(1);
  });

  it('sends the event again when the connection is lost during an alarm', async () => {
    const event = anEvent();
    broker.on('BasicPublish', 'alarm');
    await expect(publisher.publish(event)).rejects.toThrow('alarm');

    broker.hangUp();
    await (await connect(broker.url())).close();
    await publisher.publish(event);

    expect(broker.received('BasicPublish')).toHaveLength(2);
  });

  it.each([
    [{ 'x-max-length': 0 }, 'reject-publish'],
    [{ 'x-max-length-bytes': 900 }, 'reject-publish'],
    [{ 'x-max-length': 9, 'x-overflow': 'drop-head' }, 'drop-head'],
    [{ 'x-message-ttl': 9 }, undefined],
  ])('declares a queue that has %j with the overflow %s', async (given, overflow) => {
    const topology = { exchange: 'orders', queue: { name: 'placed', arguments: given }, types: [] };
    publisher = new AmqpEventPublisher({ url: broker.url(), timeoutMs: 20_000 }, topology);
    broker.on('QueueCheck', 404);

    await publisher.connect();

    expect(broker.received('QueueDeclare')[0]!.arguments).toEqual({ ...given, 'x-overflow': overflow });
  });

  it('declares what is missing, with the type and arguments of the queue', async () => {
    broker.on('ExchangeCheck', 404);
    broker.on('QueueCheck', 404);

    await publisher.connect();

    expect(broker.received('ExchangeDeclare')).toMatchObject([
      { exchange: 'orders', type: 'topic', durable: true },
    ]);
    expect(broker.received('QueueDeclare')).toMatchObject([
      { queue: 'placed', durable: true, arguments: { 'x-queue-type': 'quorum', 'x-max-length': 9 } },
    ]);
    expect(broker.received('QueueBind')).toMatchObject([
      { queue: 'placed', exchange: 'orders', routingKey: 'order.placed' },
    ]);
  });

  it('uses what operators declared as it is, also without the permission to bind', async () => {
    broker.on('QueueBind', 403);

    await publisher.publish(anEvent());

    expect([...broker.received('ExchangeDeclare'), ...broker.received('QueueDeclare')]).toEqual([]);
  });

  it('publishes without the permission to ask what exists', async () => {
    for (const command of ['ExchangeCheck', 'QueueCheck', 'QueueBind']) broker.on(command, 403);

    await publisher.publish(anEvent());

    expect([...broker.received('ExchangeDeclare'), ...broker.received('QueueDeclare')]).toEqual([]);
  });

  it('fails when it may not bind a queue that it made', async () => {
    broker.on('QueueCheck', 404);
    broker.on('QueueBind', 403);

    await expect(publisher.connect()).rejects.toThrow('ACCESS-REFUSED');
  });
});
