import type { DomainEvent } from '@strata/domain';

/** The port through which the outbox's events go to a broker. A test can bind an `InMemoryPublisher` to it. */
export abstract class EventPublisher {
  abstract connect(): Promise<void>;
  /** Resolves only when a queue has taken the event. It connects first if it has to. */
  abstract publish(event: DomainEvent): Promise<void>;
  abstract close(): Promise<void>;
}
