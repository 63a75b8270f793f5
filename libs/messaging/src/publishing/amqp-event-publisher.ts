import type { DomainEvent } from '@strata/domain';
import { Link, type BrokerOptions, type Outgoing } from '../amqp/link';
import { ensureTopology, type Topology } from '../amqp/topology';
import type { EventPublisher } from './event-publisher';

/** After any failure the next call makes a new connection. The outbox is the retry. */
export class AmqpEventPublisher implements EventPublisher {
  private link: Link | undefined;
  /** An alarm can leave an event with the broker. Its next try waits for that copy, and sends no other. */
  private inFlight: { readonly id: string; readonly sending: Promise<void> } | undefined;

  constructor(
    private readonly broker: BrokerOptions,
    private readonly topology: Topology,
  ) {}

  connect(): Promise<void> {
    return this.liveLink().connect();
  }

  async publish(event: DomainEvent): Promise<void> {
    const link = this.liveLink();
    link.blocked.throwIfAborted();
    if (this.inFlight?.id !== event.id)
      this.inFlight = { id: event.id, sending: link.send(this.messageOf(event)) };
    await link.unlessBlocked(this.inFlight.sending);
    this.inFlight = undefined;
  }

  async close(): Promise<void> {
    await this.link?.close();
  }

  private liveLink(): Link {
    if (this.link && !this.link.lost.aborted) return this.link;
    this.inFlight = undefined;
    return (this.link = new Link(this.broker, (session) => ensureTopology(session, this.topology)));
  }

  private messageOf({ id, type, payload, occurredAt, correlationId, traceContext }: DomainEvent): Outgoing {
    return {
      exchange: this.topology.exchange,
      routingKey: type,
      content: Buffer.from(JSON.stringify(payload)),
      properties: {
        messageId: id,
        type,
        contentType: 'application/json',
        timestamp: Math.floor(occurredAt.getTime() / 1000),
        correlationId: correlationId ?? undefined,
        headers: traceContext,
      },
    };
  }
}
