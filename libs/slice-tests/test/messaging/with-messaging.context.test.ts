import { defineApp, setting } from '@strata/app';
import { Clock, Ids, Outbox } from '@strata/domain';
import { messageText, onMessage, withMessaging, type Consumer } from '@strata/messaging';
import { deliver, fullContext } from '@strata/testing';
import { inject, injectable } from 'inversify';
import { z } from 'zod';
import { PASSWORD, stubBroker } from '../../../messaging/test/stub-broker';

@injectable()
class PaymentConsumer implements Consumer {
  constructor(
    @inject(Outbox) private readonly outbox: Outbox,
    @inject(Ids) private readonly ids: Ids,
    @inject(Clock) private readonly clock: Clock,
  ) {}

  readonly handlers = [
    onMessage({
      type: 'payment.made',
      body: z.object({ orderId: messageText }),
      handle: ({ body }) =>
        this.outbox.add({
          id: this.ids.next(),
          type: 'order.paid',
          payload: body,
          occurredAt: this.clock.now(),
          correlationId: null,
        }),
    }),
  ];
}

const ordersApp = withMessaging(
  defineApp({
    name: 'orders',
    settings: z.object({ MAX_LINES: setting.wholeNumber(1, 9).default(3) }),
    controllers: [],
    application() {},
    schema: { entities: [], migrations: [] },
    persistence() {},
  }),
  {
    publishes: { exchange: 'order.events' },
    consumes: [
      {
        name: 'card-payment',
        exchange: 'payment.events',
        queue: 'orders.payments',
        consumer: PaymentConsumer,
      },
    ],
  },
);

describe('an app with messaging', () => {
  const broker = stubBroker();
  const app = fullContext(ordersApp, {
    settings: () => ({
      AMQP_URL: broker.url(),
      AMQP_EXCHANGE: 'renamed',
      AMQP_CARD_PAYMENT_QUEUE_TYPE: 'quorum',
      AMQP_CARD_PAYMENT_QUEUE_ARGUMENTS: '{"x-max-length":9}',
    }),
  });

  // The app holds connections, which no reset undoes.
  beforeEach(() => app.dirty());

  it('takes one event in and sends one out, as its settings say', async () => {
    broker.on('QueueCheck', 404, 404);
    await app.runJobs();

    broker.deliver('payment.made', '{"orderId":"O-1"}');
    await broker.waitFor('BasicAck');
    await app.runJobs();

    expect(broker.received('QueueDeclare').map(({ queue, arguments: given }) => [queue, given])).toEqual([
      ['orders.payments.dead', { 'x-queue-type': 'quorum' }],
      [
        'orders.payments',
        {
          'x-queue-type': 'quorum',
          'x-max-length': 9,
          'x-dead-letter-exchange': '',
          'x-dead-letter-routing-key': 'orders.payments.dead',
        },
      ],
    ]);
    expect(broker.received('QueueBind')).toMatchObject([
      { exchange: 'payment.events', routingKey: 'payment.made' },
    ]);
    expect(broker.received('BasicPublish')).toMatchObject([
      { exchange: 'renamed', content: '{"orderId":"O-1"}' },
    ]);
  });

  it('logs a refused login and a refused event, without the password, and recovers from both', async () => {
    await deliver(app, PaymentConsumer, 'payment.made', { orderId: 'O-1' });
    broker.on('ConnectionStartOk', 403);
    broker.on('BasicPublish', 'nack');

    await app.runJobs();
    await app.runJobs();

    expect(app.logs.filter(({ level }) => level === 'error')).toMatchObject([
      { job: 'ConsumeQueues', err: { message: expect.stringContaining('ACCESS-REFUSED') } },
      { job: 'RelayEvents', err: { message: expect.stringContaining('The broker refused') } },
    ]);
    expect(JSON.stringify(app.logs)).not.toContain(PASSWORD);
    expect(broker.received('BasicConsume')).toHaveLength(1);
    expect(broker.received('BasicPublish')).toHaveLength(2);
  });
});

describe('the settings of an app with messaging', () => {
  it("are checked together with the app's own", () => {
    const bad = {
      MAX_LINES: '0',
      AMQP_URL: 'http://broker',
      AMQP_MAX_POSTPONEMENTS: '0',
      AMQP_QUEUE_TYPE: 'fast',
      AMQP_CARD_PAYMENT_QUEUE_ARGUMENTS: '[]',
    };

    expect(ordersApp.settings!.safeParse(bad).error?.issues.flatMap(({ path }) => path)).toEqual(
      Object.keys(bad),
    );
  });
});
