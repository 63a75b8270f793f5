import { Outbox, Transactions } from '@strata/domain';
import { EventPublisher } from '@strata/messaging';
import { deliver, fullContext, inMemoryBroker, InMemoryPublisher, sweepSizes } from '@strata/testing';
import { policyApp } from '../../src/app';
import { CustomerConsumer } from '../../src/consumers/customer-consumer';
import { aSegmentChange } from '../support/builders';

describe('policy, however many policies and events it has', () => {
  const app = fullContext(policyApp, { profile: inMemoryBroker });

  it('signs, reads and follows a segment at the same cost', async () => {
    await sweepSizes(app, {
      async arrange(size) {
        app.stub('crm').on('GET', '/api/customers/42').reply(200, { customer_id: '42', segment: 'VIP' });
        await app.sql(
          `INSERT INTO policies (contract_id, customer_id, customer_segment, signed_at)
           SELECT 'C-' || n, '42', 'VIP', now() FROM generate_series(1, $1::int) n`,
          [size],
        );
        await app.sql(`INSERT INTO segment_changes SELECT contract_id, 'GOLD', signed_at FROM policies`);
      },
      async act() {
        await sign('new').expect(200);
        await sign('C-1').expect(200);
        await app.as('policy:read').get('/api/policy/C-1').expect(200);
        expect(await deliver(app, CustomerConsumer, 'customer.segment-changed', aSegmentChange())).toBe(
          'handled',
        );
      },
    });
  });

  it('relays the few unsent events without reading the sent ones', async () => {
    await sweepSizes(app, {
      async arrange(size) {
        await hasEvents(size, { sentAt: app.clock.now() });
        await hasEvents(2, { sentAt: null });
        return app.use(EventPublisher, new InMemoryPublisher());
      },
      act: ({ published }) => app.runJobs().then(() => expect(published).toHaveLength(2)),
    });
  });

  it('takes the next event of a long queue without reading the others', async () => {
    await sweepSizes(app, {
      sizes: [3, 100, 1000],
      arrange: (size) => hasEvents(size, { sentAt: null }),
      act: () => app.get(Transactions).run(() => app.get(Outbox).claimNext()),
    });
  });

  function sign(contractId: string) {
    return app.as('policy:write').post('/api/policy/sign').send({ contractId, customerId: '42' });
  }

  function hasEvents(count: number, { sentAt }: { sentAt: Date | null }) {
    return app.sql(
      `INSERT INTO outbox (id, type, payload, occurred_at, sent_at)
       SELECT gen_random_uuid(), 'policy.signed', '{}', now(), $2 FROM generate_series(1, $1::int)`,
      [count, sentAt],
    );
  }
});
