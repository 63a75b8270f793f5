import { EventEmitter, once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { onCommand, write, type Command, type Fields } from './amqp-frames';

export const PASSWORD = 'the-password-of-the-broker';

/** How to answer one command. A number refuses it with that AMQP code. */
export type Mishap = 'silence' | 'hang up' | 'nack' | 'return' | 'alarm' | number;

/** A command is answered by its own name with `Ok` added, except for these. */
const ANSWERS: Record<string, string | null> = {
  Hello: 'ConnectionStart',
  ConnectionStartOk: 'ConnectionTune',
  ConnectionTuneOk: null,
  ConnectionCloseOk: null,
  ChannelCloseOk: null,
  BasicPublish: 'BasicAck',
  BasicAck: null,
  BasicGet: 'BasicGetEmpty',
};

/** Enough to fill in any answer. */
const FILLER = {
  ...{
    serverProperties: {},
    mechanisms: Buffer.from('PLAIN'),
    locales: Buffer.from('en_US'),
    channelId: Buffer.alloc(0),
  },
  ...{
    queue: '',
    messageCount: 0,
    consumerCount: 0,
    consumerTag: 'tag',
    classId: 0,
    methodId: 0,
    replyText: 'NO',
  },
};

/**
 * Speaks AMQP on a real socket, so that amqplib and our adapters meet failures without RabbitMQ. It routes and
 * stores nothing. It agrees to everything, and has every queue, except where a test arranges a mishap.
 */
export function stubBroker() {
  const sockets = new Set<Socket>();
  const arrivals = new EventEmitter();
  let commands: Command[];
  let mishaps: Record<string, Mishap[]>;
  let consumer: { socket: Socket; channel: number };
  let deliveries: number;
  let endAlarm: () => void;

  const server = createServer({ noDelay: true }, (socket) => {
    let published = 0;
    sockets.add(socket.on('error', () => socket.destroy()));
    onCommand(socket, (command) => {
      const { channel, fields, content } = command;
      const name = fields.passive ? command.name.replace('Declare', 'Check') : command.name;
      const deliveryTag = content === undefined ? 0 : ++published;
      const say = (answer: string, more: Fields = {}) =>
        write(socket, { name: answer, channel, fields: { ...FILLER, deliveryTag, ...more } });

      const mishap = mishaps[name]?.shift();
      if (name === 'BasicConsume') consumer = { socket, channel };
      if (mishap === 'return')
        write(socket, { ...command, name: 'BasicReturn', fields: { ...fields, replyCode: 312 } });

      if (mishap === 'hang up') socket.destroy();
      else if (mishap === 'nack') say('BasicNack');
      else if (mishap === 'alarm') {
        write(socket, { name: 'ConnectionBlocked', channel: 0, fields: { reason: 'low on memory' } });
        endAlarm = () => {
          write(socket, { name: 'ConnectionUnblocked', channel: 0, fields: {} });
          say('BasicAck');
        };
      } else if (typeof mishap === 'number')
        say(channel ? 'ChannelClose' : 'ConnectionClose', { replyCode: mishap });
      else if (mishap !== 'silence' && ANSWERS[name] !== null) say(ANSWERS[name] ?? `${command.name}Ok`);

      commands.push({ ...command, name });
      arrivals.emit('command');
    });
  });

  const hangUp = () => sockets.forEach((socket) => socket.destroy());
  const received = (name: string) =>
    commands
      .filter((command) => command.name === name)
      .map(({ fields, content }): Fields => ({ ...fields, content }));

  beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
  beforeEach(() => {
    [commands, mishaps, deliveries] = [[], {}, 0];
  });
  afterAll(async () => {
    hangUp();
    await once(server.close(), 'close');
  });

  return {
    url: () => `amqp://app:${PASSWORD}@127.0.0.1:${(server.address() as AddressInfo).port}`,
    hangUp,
    received,
    /** Also confirms the message that met the alarm. */
    endAlarm: () => endAlarm(),

    /** Each mishap strikes one command of that name. A passive declare is a `QueueCheck` or an `ExchangeCheck`. */
    on(name: string, ...next: Mishap[]) {
      mishaps[name] = next;
    },

    async waitFor(name: string, count = 1) {
      while (received(name).length < count) await once(arrivals, 'command');
      return received(name);
    },

    deliver(routingKey: string, content: string, more: Fields = {}) {
      const fields = {
        consumerTag: 'tag',
        deliveryTag: ++deliveries,
        exchange: 'events',
        routingKey,
        ...more,
      };
      write(consumer.socket, { name: 'BasicDeliver', channel: consumer.channel, fields, content });
    },

    cancelConsumer: () =>
      write(consumer.socket, { name: 'BasicCancel', channel: consumer.channel, fields: FILLER }),
  };
}
