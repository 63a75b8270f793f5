import type { DomainEvent } from '@strata/domain';
import { connect, type ChannelModel, type ConfirmChannel } from 'amqplib';
import type { EventPublisher } from '../application/event-publisher';

interface Options {
  readonly url: string;
  readonly exchange: string;
  readonly queue: string;
  readonly timeoutMs: number;
}

interface Link {
  readonly connection: ChannelModel;
  readonly channel: ConfirmChannel;
  /** Ids of the messages that came back because no queue wanted them. */
  readonly returned: Set<unknown>;
}

/** After any failure it drops the connection, and the next call makes a new one. The outbox is the retry. */
export class AmqpEventPublisher implements EventPublisher {
  private link: Promise<Link> | undefined;
  private socket = new AbortController();

  constructor(private readonly options: Options) {}

  async connect(): Promise<void> {
    await this.withLink(() => Promise.resolve());
  }

  publish({ id, type, payload, occurredAt, correlationId }: DomainEvent): Promise<void> {
    return this.withLink(async ({ channel, returned }) => {
      channel.publish(this.options.exchange, type, Buffer.from(JSON.stringify(payload)), {
        messageId: id,
        type,
        contentType: 'application/json',
        timestamp: Math.floor(occurredAt.getTime() / 1000),
        correlationId: correlationId ?? undefined,
        persistent: true,
        // The broker confirms a message that it throws away, too. This makes it hand the message back first.
        mandatory: true,
      });
      await channel.waitForConfirms();
      if (returned.delete(id)) throw new Error(`No queue took the event ${id}.`);
    });
  }

  async close(): Promise<void> {
    // A connection that cannot say goodbye has been dropped by then.
    if (this.link) await this.withLink(({ connection }) => connection.close()).catch(() => undefined);
    this.drop();
  }

  private async withLink(work: (link: Link) => Promise<void>): Promise<void> {
    const { timeoutMs } = this.options;
    let timer: NodeJS.Timeout | undefined;
    const tooLate = new Promise<never>((_resolve, reject) => {
      timer = setTimeout(
        () => reject(new Error(`The broker did not answer within ${timeoutMs} ms.`)),
        timeoutMs,
      );
    });
    try {
      await Promise.race([(this.link ??= this.open(this.socket.signal)).then(work), tooLate]);
    } catch (error) {
      this.drop();
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  private async open(signal: AbortSignal): Promise<Link> {
    const { url, exchange, queue } = this.options;
    // Without a listener, an error on an idle connection would end the process.
    const dropIfCurrent = (): void => void (signal.aborted || this.drop());

    // amqplib hands its options on to the socket, and aborting the signal destroys that.
    const socketOptions = { signal, noDelay: true };
    const connection = await connect(url, socketOptions);
    connection.on('error', dropIfCurrent).on('close', dropIfCurrent);
    const channel = await connection.createConfirmChannel();
    const returned = new Set<unknown>();
    channel.on('error', dropIfCurrent).on('return', ({ properties }) => returned.add(properties.messageId));

    await channel.assertExchange(exchange, 'topic', { durable: true });
    await channel.assertQueue(queue, { durable: true });
    await channel.bindQueue(queue, exchange, 'policy.signed');
    return { connection, channel, returned };
  }

  private drop(): void {
    this.socket.abort();
    this.socket = new AbortController();
    this.link = undefined;
  }
}
