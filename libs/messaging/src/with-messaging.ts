import type { App } from '@strata/app';
import { Logger, Outbox } from '@strata/domain';
import { CreateOutbox, OutboxRow } from '@strata/persistence';
import { ConsumeQueues } from './consuming/consume-queues';
import { QueueReader } from './consuming/queue-reader';
import type { Messaging, Publication, Subscription } from './declaration';
import { AmqpEventPublisher } from './publishing/amqp-event-publisher';
import { EventPublisher } from './publishing/event-publisher';
import { RelayEvents } from './publishing/relay-events';
import { TracedOutbox } from './publishing/traced-outbox';
import { brokerIn, exchangeAndQueueIn, prefixOf, PUBLICATION_PREFIX, settingsWith } from './settings';

/**
 * Adds the settings, tables, bindings and jobs that a broker needs to an app. The app still runs without one:
 * until `AMQP_URL` is set, events wait in the outbox and nothing is consumed.
 */
export function withMessaging(app: App, messaging: Messaging): App {
  const { publishes, consumes = [] } = messaging;
  const configured = { ...app, settings: settingsWith(app.settings, messaging) };
  const publishing = publishes ? withPublishing(configured, publishes) : configured;
  return withNoteWhenOff(withConsuming(publishing, consumes));
}

function withNoteWhenOff(app: App): App {
  return {
    ...app,
    async onStart(get, settings): Promise<void> {
      await app.onStart?.(get, settings);
      if (brokerIn(settings).url) return;
      get(Logger).info(
        {},
        'Messaging is off, so no event is sent or received. To turn it on, start RabbitMQ and set AMQP_URL. ' +
          'On your machine: `docker compose up -d rabbitmq`, and AMQP_URL=amqp://strata:strata@127.0.0.1 in .env',
      );
    },
  };
}

function withPublishing(app: App, { exchange, queue }: Publication): App {
  const { schema } = app;
  return {
    ...app,
    schema: {
      ...schema,
      entities: [...schema.entities, OutboxRow],
      migrations: [...schema.migrations, CreateOutbox],
    },
    persistence(bind): void {
      app.persistence(bind);
      bind(Outbox).to(TracedOutbox);
    },
    application(bind, settings): void {
      app.application(bind, settings);
      bind(RelayEvents).toSelf();
    },
    clients(bind, settings): void {
      app.clients?.(bind, settings);
      const names = exchangeAndQueueIn(settings, PUBLICATION_PREFIX, { exchange, queue: queue?.name });
      // A queue that only the settings name takes every type.
      const types = queue?.types ?? ['#'];
      bind(EventPublisher).toDynamicValue(
        () => new AmqpEventPublisher(brokerIn(settings), { ...names, types }),
      );
    },
    jobs: (settings) => [
      ...(app.jobs?.(settings) ?? []),
      ...(brokerIn(settings).url ? [{ job: RelayEvents }] : []),
    ],
    async onStart(get, settings): Promise<void> {
      await app.onStart?.(get, settings);
      if (brokerIn(settings).url) await get(RelayEvents).connectEarly();
    },
    async onStop(get, settings): Promise<void> {
      if (brokerIn(settings).url) await get(EventPublisher).close();
      await app.onStop?.(get, settings);
    },
  };
}

function withConsuming(app: App, subscriptions: readonly Subscription[]): App {
  const inUse = (settings: unknown): (Subscription & { from: QueueReader['source'] })[] =>
    subscriptions.flatMap((subscription) => {
      const { exchange, queue } = exchangeAndQueueIn(settings, prefixOf(subscription), subscription);
      return brokerIn(settings).url && queue ? [{ ...subscription, from: { exchange, queue } }] : [];
    });

  return {
    ...app,
    application(bind, settings): void {
      app.application(bind, settings);
      for (const consumer of new Set(subscriptions.map(({ consumer }) => consumer))) bind(consumer).toSelf();
    },
    clients(bind, settings): void {
      app.clients?.(bind, settings);
      bind(ConsumeQueues).toDynamicValue((container) => {
        const readers = inUse(settings).map(
          ({ from, consumer }) =>
            new QueueReader(brokerIn(settings), from, container.get(consumer), container.get(Logger)),
        );
        return new ConsumeQueues(readers);
      });
    },
    jobs: (settings) => [
      ...(inUse(settings).length > 0 ? [{ job: ConsumeQueues }] : []),
      ...(app.jobs?.(settings) ?? []),
    ],
    async onStop(get, settings): Promise<void> {
      // First, because a message in hand may need what the app is about to close.
      if (inUse(settings).length > 0) await get(ConsumeQueues).close();
      await app.onStop?.(get, settings);
    },
  };
}
