import { EventEmitter, once } from 'node:events';
import { fullContext, whenCalled } from '@strata/testing';
import type { GetMessage, Options } from 'amqplib';
import { policyApp } from '../src/app';
import { SegmentChanges } from '../src/application/segment-changes';
import { realBroker, until } from './support/real-broker';

describe('consuming from RabbitMQ', () => {
  const broker = realBroker();
  const app = fullContext(policyApp, {
    settings: () => ({
      ...broker.settings(),
      AMQP_CUSTOMER_EXCHANGE: broker.names().in,
      AMQP_CUSTOMER_QUEUE: broker.names().in,
      AMQP_CUSTOMER_QUEUE_TYPE: 'quorum',
      AMQP_CUSTOMER_QUEUE_ARGUMENTS: '{"x-max-length":1000}',
      AMQP_RETRY_PAUSE_MS: '1',
      AMQP_TIMEOUT_MS: '9000',
    }),
  });
  const databaseOutage = Object.assign(new Error('The database is shutting down'), { code: '57P01' });

  // The app holds a connection to this test's queue, which no reset undoes.
  beforeEach(() => app.dirty());

  it('declares its queue with the type and the arguments that are set', async () => {
    await app.runJobs();

    // The broker refuses a declaration that differs from the queue that it has.
    const declaring = broker.onChannel((channel) =>
      channel.assertQueue(broker.names().in, {
        arguments: { 'x-queue-type': 'quorum' },
        maxLength: 1000,
        deadLetterExchange: '',
        deadLetterRoutingKey: broker.names().dead,
      }),
    );

    await expect(declaring).resolves.toMatchObject({ consumerCount: 1 });
  });

  it('gets past a message that it cannot understand, on a queue that operators declared otherwise', async () => {
    await broker.onChannel((channel) => channel.assertQueue(broker.names().in, { messageTtl: 600_000 }));
    await app.runJobs();

    await send('not JSON');
    await send(changeTo('GOLD'));

    await segmentBecomes('GOLD');
    const deadLetter = await broker.onChannel((channel) => channel.get(broker.names().dead));
    expect(deadLetter).toMatchObject({
      content: Buffer.from('not JSON'),
      properties: {
        type: 'customer.segment-changed',
        headers: { 'x-reason': expect.stringContaining('not JSON') },
      },
    });
  });

  it('tries a message again until the database is back', async () => {
    whenCalled(app.spy(SegmentChanges).keepIfLatest).thenReject(databaseOutage).times(7).thenCallThrough();
    await app.runJobs();

    await send(changeTo('GOLD'));

    await segmentBecomes('GOLD');
    expect(await broker.onChannel((channel) => channel.get(broker.names().dead))).toBe(false);
  });

  it('gets a message again when the connection is lost before its commit', async () => {
    whenCalled(app.spy(SegmentChanges).keepIfLatest)
      .thenAnswer(async () => {
        broker.cable.cut();
        await until(() => app.logs.some(({ msg }) => msg === 'A consumer lost its connection'));
        broker.cable.restore();
        throw databaseOutage;
      })
      .thenCallThrough();
    await app.runJobs();

    await send(changeTo('GOLD'));
    await until(() => app.logs.some(({ msg }) => msg === 'A message was postponed'));
    await app.runJobs();

    await segmentBecomes('GOLD');
    expect(app.logs.filter(({ msg }) => msg === 'Consuming')).toHaveLength(2);
  });

  it.each(['classic', 'quorum'])(
    'lets the others in a full %s queue pass a message that always times out',
    async (type) => {
      const { in: queue, dead } = broker.names();
      await broker.onChannel((channel) =>
        channel.assertQueue(queue, {
          maxLength: 1,
          overflow: 'reject-publish',
          arguments: { 'x-queue-type': type },
        }),
      );
      const timeout = Object.assign(new Error('The statement timed out'), { code: '57014' });
      const handled: string[] = [];
      const steps = new EventEmitter();
      const [taken, filled] = [once(steps, 'taken'), once(steps, 'filled')];
      whenCalled(app.spy(SegmentChanges).keepIfLatest)
        .thenAnswer(async ({ customerId }) => {
          steps.emit('taken');
          await filled;
          if (customerId === 'stuck' && handled.length === 0) throw timeout;
          handled.push(customerId);
        })
        .anyTimes();
      await app.runJobs();

      await send(changeTo('GOLD', 'stuck'));
      await taken;
      let others = 0;
      while (await isAccepted(changeTo('GOLD'))) others++;
      steps.emit('filled');

      await until(() => handled.length === others + 1);
      expect(handled).toEqual([...Array(others).fill('42'), 'stuck']);
      expect(await broker.onChannel((channel) => channel.get(dead))).toBe(false);
    },
  );

  it('handles a message that the broker itself dead-lettered, when it is moved back', async () => {
    const { in: name, dead } = broker.names();
    await broker.onChannel(async (channel) => {
      await channel.assertExchange(name, 'topic');
      await channel.assertQueue(dead);
      await channel.assertQueue(name, { deadLetterExchange: '', deadLetterRoutingKey: dead });
      await channel.bindQueue(name, name, 'customer.segment-changed');
    });
    await send(changeTo('GOLD'), { expiration: 0 });
    await until(() =>
      broker.onChannel(async (channel) => (await channel.checkQueue(dead)).messageCount === 1),
    );
    await app.runJobs();

    await broker.onChannel(async (channel) => {
      const { content, properties } = (await channel.get(dead, { noAck: true })) as GetMessage;
      channel.sendToQueue(name, content, properties);
      await channel.waitForConfirms();
    });

    await segmentBecomes('GOLD');
    expect(await broker.onChannel((channel) => channel.get(dead))).toBe(false);
  });

  function changeTo(segment: string, customerId = '42') {
    return JSON.stringify({ customerId, segment, changedAt: '2031-01-01T00:00:00Z' });
  }

  function send(content: string, options?: Options.Publish) {
    return broker.onChannel(async (channel) => {
      channel.publish(broker.names().in, 'customer.segment-changed', Buffer.from(content), options);
      await channel.waitForConfirms();
    });
  }

  function isAccepted(content: string) {
    return send(content).then(
      () => true,
      () => false,
    );
  }

  function segmentBecomes(segment: string) {
    return until(async () => (await app.get(SegmentChanges).latestOf('42'))?.segment === segment);
  }
});
