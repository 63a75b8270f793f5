import { Outbox } from '@strata/domain';
import { fullContext, whenCalled } from '@strata/testing';
import { policyApp } from '../src/app';
import { CrmClient } from '../src/application/crm-client';
import { aCustomer } from './support/builders';
import { realBroker, until } from './support/real-broker';

describe('relaying to RabbitMQ', () => {
  const broker = realBroker();
  const app = fullContext(policyApp, {
    settings: () => ({ ...broker.settings(), AMQP_QUEUE_ARGUMENTS: '{"x-max-length":3}' }),
  });

  beforeEach(() => {
    // The app holds a connection to this test's queue, which no reset undoes.
    app.dirty();
    whenCalled(app.mock(CrmClient).findCustomer)
      .thenResolve(aCustomer({ segment: 'VIP' }))
      .anyTimes();
  });

  it('delivers a persistent JSON message with its type and the correlation id', async () => {
    const { body } = await sign('C-1').set('X-Correlation-Id', 'trace-1');

    await app.runJobs();

    const [message] = (await broker.consume()).messages;
    expect(JSON.parse(message!.content.toString())).toEqual({
      contractId: 'C-1',
      customerId: '42',
      customerSegment: 'VIP',
      signedAt: body.signedAt,
    });
    expect(message!.properties).toMatchObject({
      type: 'policy.signed',
      contentType: 'application/json',
      deliveryMode: 2,
      correlationId: 'trace-1',
    });
  });

  it('loses no event while the broker is stopped and started again', async () => {
    await sign('before');
    await app.runJobs();

    await broker.stop();
    await sign('during');
    await app.runJobs();
    await broker.start();
    await sign('after');
    await app.runJobs();

    expect((await broker.consume()).contracts).toEqual(['before', 'during', 'after']);
    expect(failures()).toHaveLength(1);
  });

  it('gives up on a broker that has gone silent, and sends the event over a new connection', async () => {
    await sign('C-1');

    broker.cable.freeze();
    await app.runJobs();
    broker.cable.restore();
    await app.runJobs();

    expect(failures()).toEqual([expect.stringContaining('did not answer')]);
    expect((await broker.consume()).contracts).toEqual(['C-1']);
  });

  it('does not count an event as sent when no queue took it', async () => {
    await sign('C-1');
    await broker.unbindQueue();

    await app.runJobs();
    await app.runJobs();

    expect(failures()).toEqual([expect.stringContaining('No queue took')]);
    expect((await broker.consume()).contracts).toEqual(['C-1']);
  });

  it('sends an event again under the same id when it could not be marked, and the consumer drops the copy', async () => {
    whenCalled(app.spy(Outbox).markSent).thenReject(new Error('The database is gone')).thenCallThrough();
    await sign('C-1');

    await app.runJobs();
    await app.runJobs();

    expect(await broker.consume()).toMatchObject({ deliveries: 2, contracts: ['C-1'] });
  });

  it('keeps in the outbox what a full queue has no room for', async () => {
    for (const contract of ['C-1', 'C-2', 'C-3', 'C-4']) await sign(contract);

    await app.runJobs();
    const first = await broker.consume();
    await app.runJobs();

    expect(failures()).toEqual([expect.stringContaining('Is a queue full?')]);
    expect([first.contracts, (await broker.consume()).contracts]).toEqual([['C-1', 'C-2', 'C-3'], ['C-4']]);
  });

  it('sits out an alarm on one connection, and the event arrives once', async () => {
    await sign('C-1');

    const connections = await broker.duringAlarm(async () => {
      for (let round = 0; round < 4; round++) await app.runJobs();
    });
    await until(async () => {
      await app.runJobs();
      return (await app.sql('SELECT id FROM outbox WHERE sent_at IS NULL')).length === 0;
    });

    expect(connections).toEqual(['blocked']);
    expect(failures().slice(0, 4)).toEqual(Array(4).fill(expect.stringContaining('alarm: low on memory')));
    expect(await broker.consume()).toMatchObject({ deliveries: 1, contracts: ['C-1'] });
  });

  function sign(contractId: string) {
    return app.as('policy:write').post('/api/policy/sign').send({ contractId, customerId: '42' }).expect(200);
  }

  function failures() {
    return app.logs.filter(({ level }) => level === 'error').map(({ err }) => (err as Error).message);
  }
});
