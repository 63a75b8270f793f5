import { setTimeout as pause } from 'node:timers/promises';
import type { Logger } from '@strata/domain';
import type { Message, Options } from 'amqplib';
import { Link, type BrokerOptions, type Session } from '../amqp/link';
import { ensureTopology, type Queue } from '../amqp/topology';
import type { Consumer } from './consumer';
import { deadLetterOf, postponedCopyOf, postponementsOf, typeOf } from './copies';
import { deadQueueOf, ensureDeadQueue } from './dead-letters';
import { receive } from './receive';

/** A message that keeps failing, and not from an outage, must not hold up the queue for good. */
const MAX_FAILURES = 5;
/** What looks like an outage may strike this message alone. */
const POSTPONEMENTS_BEFORE_OTHERS_PASS = 8;
const LONGEST_PAUSE_MS = 30_000;

export interface RetryOptions {
  readonly retryPauseMs: number;
  /** Without it, a postponed message is never given up. */
  readonly maxPostponements?: number | undefined;
}

/** Hands one queue's messages to a consumer, one at a time. What it does not acknowledge, the broker sends again. */
export class QueueReader {
  private readonly closing = new AbortController();
  private link: Link | undefined;
  private inHand = Promise.resolve();

  constructor(
    private readonly broker: BrokerOptions & RetryOptions,
    readonly source: { readonly exchange: string; readonly queue: Queue },
    private readonly consumer: Consumer,
    private readonly logger: Logger,
  ) {}

  /** Does nothing while it has a connection. */
  async connect(): Promise<void> {
    if (this.link && !this.link.lost.aborted) return;
    const link: Link = (this.link = new Link(this.broker, (session) => this.subscribe(link, session)));
    await link.connect();

    const queue = this.source.queue.name;
    this.logger.info({ queue }, 'Consuming');
    link.lost.addEventListener('abort', () => {
      if (!this.closing.signal.aborted)
        this.logger.warn({ queue, err: link.lost.reason }, 'A consumer lost its connection');
    });
  }

  /** Lets the try in progress finish and be acknowledged. */
  async close(): Promise<void> {
    this.closing.abort();
    // An alarm holds up a copy until the connection ends. The broker still has the original.
    await this.link?.unlessBlocked(this.inHand).catch(() => undefined);
    await this.link?.close();
    await this.inHand;
  }

  private async subscribe(link: Link, session: Session): Promise<void> {
    const queue = await ensureDeadQueue(session, this.source.queue);
    const types = this.consumer.handlers.map(({ type }) => type);
    await ensureTopology(session, { ...this.source, queue, types });

    const halt = AbortSignal.any([this.closing.signal, link.lost]);
    session.connection.on('blocked', (reason: string) =>
      this.logger.warn({ queue: queue.name, reason }, "A consumer waits for the end of the broker's alarm"),
    );
    await session.channel.prefetch(1);
    await session.channel.consume(queue.name, (message) => {
      if (!message) return link.drop(new Error('The broker cancelled the consumer. Was its queue deleted?'));
      this.inHand = this.inHand.then(() => this.settle(link, message, halt)).catch(link.drop);
    });
  }

  /** It keeps the message between tries, since a quorum queue counts each return against it. */
  private async settle(link: Link, message: Message, halt: AbortSignal): Promise<void> {
    const { retryPauseMs, maxPostponements = Infinity } = this.broker;
    const { messageId: id, correlationId } = message.properties as Options.Publish;
    const { headers } = message.properties;
    const delivery = { id, correlationId, headers, type: typeOf(message), content: message.content };
    let postponements = postponementsOf(message);
    let failures = 0;

    while (!halt.aborted) {
      const pauseMs = Math.min(retryPauseMs * 2 ** (postponements + failures), LONGEST_PAUSE_MS);
      const { outcome, reason = outcome } = await receive(this.consumer, delivery, this.logger);
      if (outcome === 'handled') return acknowledge(link, message);
      if (outcome === 'rejected') return this.giveUp(link, message, reason);
      if (outcome === 'failed' && ++failures === MAX_FAILURES)
        return this.giveUp(link, message, `It failed ${failures} times.`);
      if (outcome === 'postponed' && ++postponements >= maxPostponements)
        return this.giveUp(link, message, `It was postponed ${postponements} times.`);

      // The pause rejects only when it is cut short.
      await pause(pauseMs, undefined, { signal: halt }).catch(() => undefined);
      const othersMayPass = outcome === 'postponed' && postponements >= POSTPONEMENTS_BEFORE_OTHERS_PASS;
      if (othersMayPass && (await this.moveToBack(link, message, postponements, halt))) return;
    }
  }

  private async giveUp(link: Link, message: Message, reason: string): Promise<void> {
    const queue = deadQueueOf(this.source.queue);
    await link.send(deadLetterOf(message, queue, reason));
    this.logger.warn(
      { messageId: message.properties.messageId, queue },
      'A message went to the dead-letter queue',
    );
    await acknowledge(link, message);
  }

  /** False if the message is still in hand. */
  private async moveToBack(
    link: Link,
    message: Message,
    postponements: number,
    halt: AbortSignal,
  ): Promise<boolean> {
    const queue = this.source.queue.name;
    while (!halt.aborted) {
      if (await link.offer(postponedCopyOf(message, queue, postponements))) {
        this.logger.warn(
          { messageId: message.properties.messageId, queue },
          'A message went to the back of its queue',
        );
        await acknowledge(link, message);
        return true;
      }
      // The queue is full, and only taking the next message makes room.
      const next = await link.use(({ channel }) => channel.get(queue));
      if (!next) break;
      await this.settle(link, next, halt);
    }
    return false;
  }
}

function acknowledge(link: Link, message: Message): Promise<void> {
  return link.use(({ channel }) => channel.ack(message));
}
