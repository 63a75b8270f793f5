import { defineApp, setting, upstream } from '@strata/app';
import { Outbox } from '@strata/domain';
import { CreateOutbox, OutboxRow, PostgresOutbox } from '@strata/persistence';
import { z } from 'zod';
import { CrmClient } from './application/crm-client';
import { EventPublisher } from './application/event-publisher';
import { PolicyRepository } from './application/policy-repository';
import { PolicyService } from './application/policy-service';
import { RelayEvents } from './application/relay-events';
import { AmqpEventPublisher } from './clients/amqp-event-publisher';
import { HttpCrmClient } from './clients/http-crm-client';
import { CreatePolicies } from './persistence/migrations/create-policies';
import { PolicyRow } from './persistence/policy-row';
import { PostgresPolicyRepository } from './persistence/postgres-policy-repository';
import { PolicyController } from './web/policy-controller';

export const policyApp = defineApp({
  name: 'policy',
  settings: z.object({
    AMQP_URL: setting.url('amqp', 'amqps').optional(),
    AMQP_EXCHANGE: z.string().default('policy.events'),
    AMQP_QUEUE: z.string().default('policy.signed'),
    AMQP_TIMEOUT_MS: setting.milliseconds().default(4000),
  }),
  controllers: [PolicyController],
  application(bind) {
    bind(PolicyService).toSelf();
    bind(RelayEvents).toSelf();
  },
  schema: { entities: [PolicyRow, OutboxRow], migrations: [CreatePolicies, CreateOutbox] },
  persistence(bind) {
    bind(PolicyRepository).to(PostgresPolicyRepository);
    bind(Outbox).to(PostgresOutbox);
  },
  upstreams: [upstream({ name: 'crm', port: CrmClient, adapter: HttpCrmClient, timeoutMs: 2000 })],
  clients(
    bind,
    { AMQP_URL: url = '', AMQP_EXCHANGE: exchange, AMQP_QUEUE: queue, AMQP_TIMEOUT_MS: timeoutMs },
  ) {
    bind(EventPublisher).toDynamicValue(() => new AmqpEventPublisher({ url, exchange, queue, timeoutMs }));
  },

  // Without a broker nothing relays, and events wait in the outbox.
  jobs: ({ AMQP_URL }) => (AMQP_URL ? [RelayEvents] : []),
  async onStart(get, { AMQP_URL }) {
    if (AMQP_URL) await get(RelayEvents).connectEarly();
  },
  async onStop(get, { AMQP_URL }) {
    if (AMQP_URL) await get(EventPublisher).close();
  },
});
