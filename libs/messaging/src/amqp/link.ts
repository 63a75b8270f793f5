import { connect, type ChannelModel, type ConfirmChannel, type Options } from 'amqplib';

export interface BrokerOptions {
  /** It holds the password, so it goes in no log and no error. */
  readonly url: string | undefined;
  /** For each step: connecting with the set-up, one publish, closing. */
  readonly timeoutMs: number;
}

export interface Session {
  readonly connection: ChannelModel;
  readonly channel: ConfirmChannel;
}

export interface Outgoing {
  readonly exchange: string;
  readonly routingKey: string;
  readonly content: Buffer;
  readonly properties: Options.Publish;
}

/**
 * One connection to the broker. Any failure ends it for good, and its owner makes a new one. An alarm is no failure:
 * the broker has stopped reading, so it would not see us leave, and would keep the connection and what we sent on it.
 */
export class Link {
  private readonly socket = new AbortController();
  /** Ids of the messages that came back because no queue wanted them. */
  private readonly returned = new Set<unknown>();
  private readonly deadlines = new Set<NodeJS.Timeout>();
  private alarm = new AbortController();
  private session: Promise<Session> | undefined;

  constructor(
    private readonly options: BrokerOptions,
    private readonly setUp: (session: Session) => Promise<void>,
  ) {}

  /** Its `reason` is the first failure. */
  get lost(): AbortSignal {
    return this.socket.signal;
  }

  /** Aborted for as long as the broker is short of memory or disk. */
  get blocked(): AbortSignal {
    return this.alarm.signal;
  }

  /** It connects first if it has to. The time limit starts again after an alarm. */
  async use<Result>(work: (session: Session) => Result | Promise<Result>): Promise<Result> {
    const { timeoutMs } = this.options;
    let deadline!: NodeJS.Timeout;
    const tooLate = new Promise<never>((_resolve, reject) => {
      deadline = setTimeout(() => {
        if (!this.blocked.aborted) reject(new Error(`The broker did not answer within ${timeoutMs} ms.`));
      }, timeoutMs);
    });
    this.deadlines.add(deadline);
    try {
      return await Promise.race([(this.session ??= this.open()).then(work), tooLate]);
    } catch (error) {
      this.drop(error);
      throw this.lost.reason;
    } finally {
      clearTimeout(deadline);
      this.deadlines.delete(deadline);
    }
  }

  connect(): Promise<void> {
    return this.use(() => undefined);
  }

  /** Resolves only when a queue has taken the message. */
  async send(message: Outgoing): Promise<void> {
    if (await this.offer(message)) return;
    this.drop(new Error(`The broker refused the ${nameOf(message)}. Is a queue full?`));
    throw this.lost.reason;
  }

  /** False if the broker refuses the message, as it does for a full queue. */
  offer(message: Outgoing): Promise<boolean> {
    const { exchange, routingKey, content, properties } = message;
    return this.use(async ({ channel }) => {
      // The broker confirms a message that it throws away, too. `mandatory` makes it hand the message back first.
      const options = { ...properties, persistent: true, mandatory: true };
      const nack = await new Promise((resolve) =>
        channel.publish(exchange, routingKey, content, options, resolve),
      );
      // amqplib reports a lost connection as it does a refusal.
      this.lost.throwIfAborted();
      if (this.returned.delete(properties.messageId))
        throw new Error(`No queue took the ${nameOf(message)}.`);
      return !nack;
    });
  }

  /** For a caller that cannot sit out an alarm. The work itself goes on. */
  unlessBlocked(work: Promise<void>): Promise<void> {
    const { blocked } = this;
    return new Promise((resolve, reject) => {
      const giveUp = (): void => reject(blocked.reason as Error);
      if (blocked.aborted) giveUp();
      else blocked.addEventListener('abort', giveUp);
      void work.then(resolve, reject).finally(() => blocked.removeEventListener('abort', giveUp));
    });
  }

  async close(): Promise<void> {
    // A connection that cannot say goodbye is dropped.
    if (this.session)
      await this.unlessBlocked(this.use(({ connection }) => connection.close())).catch(() => undefined);
    this.drop();
  }

  readonly drop = (reason?: unknown): void => {
    this.socket.abort(reason ?? new Error('The connection to the broker was closed.'));
  };

  private async open(): Promise<Session> {
    // amqplib would try localhost.
    if (!this.options.url) throw new Error('AMQP_URL is not set.');

    // amqplib hands its options on to the socket, and aborting the signal destroys that.
    const socketOptions = { signal: this.lost, noDelay: true };
    const connection = await connect(this.options.url, socketOptions);
    // Without a listener, an error on an idle connection would end the process.
    connection.on('error', this.drop).on('close', this.drop);
    connection.on('blocked', (reason: string) => {
      this.alarm.abort(new Error(`The broker takes no messages during its alarm: ${reason}.`));
    });
    connection.on('unblocked', () => {
      this.alarm = new AbortController();
      for (const deadline of this.deadlines) deadline.refresh();
    });
    const channel = await connection.createConfirmChannel();
    channel.on('error', this.drop).on('return', ({ properties }) => this.returned.add(properties.messageId));

    await this.setUp({ connection, channel });
    return { connection, channel };
  }
}

function nameOf({ properties }: Outgoing): string {
  return `${properties.type} message ${properties.messageId ?? 'without an id'}`;
}
