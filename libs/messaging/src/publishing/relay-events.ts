import { currentTraceContext, inSpan } from '@strata/app/internal';
import { Clock, Logger, Outbox, Transactions, type DomainEvent, type Job } from '@strata/domain';
import { inject, injectable } from 'inversify';
import { EventPublisher } from './event-publisher';

/** Sends the outbox to the broker, at least once: a crash between publishing and marking sends it again. */
@injectable()
export class RelayEvents implements Job {
  constructor(
    @inject(Outbox) private readonly outbox: Outbox,
    @inject(EventPublisher) private readonly publisher: EventPublisher,
    @inject(Transactions) private readonly transactions: Transactions,
    @inject(Clock) private readonly clock: Clock,
    @inject(Logger) private readonly logger: Logger,
  ) {}

  /** Shows a wrong URL at once, and makes the queue for consumers. The app works without the broker. */
  async connectEarly(): Promise<void> {
    try {
      await this.publisher.connect();
    } catch (error) {
      this.logger.warn({ err: error }, 'The broker cannot be reached, so events will wait in the outbox');
    }
  }

  async run(stopping: AbortSignal): Promise<void> {
    let hasMore = true;
    while (hasMore && !stopping.aborted) hasMore = await this.transactions.run(() => this.sendNext());
  }

  private async sendNext(): Promise<boolean> {
    const event = await this.outbox.claimNext();
    if (!event) return false;

    await this.publish(event);
    await this.outbox.markSent(event.id, this.clock.now());
    return true;
  }

  /** Continues the trace that stored the event, and passes it on. */
  private publish(stored: DomainEvent): Promise<void> {
    const span = {
      kind: 'PRODUCER',
      parent: stored.traceContext,
      attributes: { 'messaging.message.id': stored.id },
    } as const;
    return inSpan(`send ${stored.type}`, span, async () => {
      const traceContext = currentTraceContext();
      const event = traceContext ? { ...stored, traceContext } : stored;
      await this.publisher.publish(event);
    });
  }
}
