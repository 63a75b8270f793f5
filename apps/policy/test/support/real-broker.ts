import { randomUUID } from 'node:crypto';
import { setTimeout as pause } from 'node:timers/promises';
import { relayTo } from '@strata/testing';
import { RabbitMQContainer, type StartedRabbitMQContainer } from '@testcontainers/rabbitmq';
import { connect, type ConfirmChannel, type GetMessage } from 'amqplib';

/** RabbitMQ on Testcontainers, or the one at `AMQP_URL`. Each test has exchanges and queues of its own. */
export function realBroker() {
  let container: StartedRabbitMQContainer | undefined;
  let url: string;
  let name: string;

  beforeAll(async () => {
    if (!process.env.AMQP_URL)
      container = await new RabbitMQContainer(process.env.RABBITMQ_IMAGE || 'rabbitmq:4-alpine').start();
    url = process.env.AMQP_URL || container!.getAmqpUrl();
  });
  const cable = relayTo(() => url);
  beforeEach(() => {
    name = `strata-test-${randomUUID()}`;
  });
  afterEach(() =>
    onChannel(async (channel) => {
      for (const queue of [name, `${name}.in`, `${name}.in.dead`]) await channel.deleteQueue(queue);
      for (const exchange of [name, `${name}.in`]) await channel.deleteExchange(exchange);
    }),
  );
  afterAll(() => container?.stop());

  async function onChannel<T>(work: (channel: ConfirmChannel) => Promise<T>) {
    const connection = await connect(url);
    return connection
      .createConfirmChannel()
      .then(work)
      .finally(() => connection.close());
  }

  async function control(...command: string[]) {
    if (!container) throw new Error('This test controls the broker, so it needs Docker. Unset AMQP_URL.');
    const result = await container.exec(['rabbitmqctl', ...command]);
    expect(result).toMatchObject({ exitCode: 0 });
    return result.output;
  }

  return {
    cable,
    onChannel,
    /** The exchange and the queue that the app publishes to, and those that it consumes from. */
    names: () => ({ out: name, in: `${name}.in`, dead: `${name}.in.dead` }),
    settings: () => ({ AMQP_URL: cable.url, AMQP_EXCHANGE: name, AMQP_QUEUE: name }),
    // A broker at AMQP_URL is not ours to stop, so there the cable is pulled.
    stop: async () => (container ? control('stop_app') : cable.cut()),
    start: async () => (container ? control('start_app') : cable.restore()),
    /** Gives the state of each connection at the end of the alarm. */
    async duringAlarm(work: () => Promise<void>) {
      await control('set_vm_memory_high_watermark', '0');
      try {
        await work();
        return (await control('list_connections', '--silent', 'state')).trim().split(/\s+/);
      } finally {
        await control('set_vm_memory_high_watermark', '0.6');
      }
    },
    unbindQueue: () => onChannel((channel) => channel.unbindQueue(name, name, 'policy.signed')),

    /** Reads the queue empty as a consumer should: it acknowledges every delivery, and acts on each id once. */
    consume: () =>
      onChannel(async (channel) => {
        const handled = new Map<string, GetMessage>();
        let deliveries = 0;
        for (let message; (message = await channel.get(name)); deliveries++) {
          if (!handled.has(message.properties.messageId)) handled.set(message.properties.messageId, message);
          channel.ack(message);
        }
        const messages = [...handled.values()];
        return {
          deliveries,
          messages,
          contracts: messages.map(({ content }) => JSON.parse(content.toString()).contractId),
        };
      }),
  };
}

/** A real broker acts in its own time. */
export async function until(holds: () => boolean | Promise<boolean>) {
  for (const giveUpAt = Date.now() + 60_000; !(await holds()); await pause(20)) {
    if (Date.now() > giveUpAt) throw new Error(`This never came true: ${String(holds)}`);
  }
}
