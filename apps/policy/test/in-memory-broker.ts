import type { DomainEvent } from '@strata/domain';
import type { Profile } from '@strata/testing';
import { EventPublisher } from '../src/application/event-publisher';

export class InMemoryPublisher implements EventPublisher {
  readonly published: DomainEvent[] = [];

  async connect() {}

  async publish(event: DomainEvent) {
    this.published.push(event);
  }

  async close() {}
}

/** The app as it runs with a broker, but with none to start. */
export const inMemoryBroker: Profile = {
  name: 'in-memory broker',
  settings: { AMQP_URL: 'amqp://unused.invalid' },
  overrides(app) {
    app.use(EventPublisher, new InMemoryPublisher());
  },
};
