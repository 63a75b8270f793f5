import { EventPublisher } from '@strata/messaging';
import {
  deliver,
  fullContext,
  inMemoryBroker,
  InMemoryPublisher,
  sweepRaces,
  whenCalled,
} from '@strata/testing';
import { policyApp } from '../../src/app';
import { CrmClient } from '../../src/application/crm-client';
import { CustomerConsumer } from '../../src/consumers/customer-consumer';
import { aCustomer } from '../support/builders';

describe('policy, in every order of the statements', () => {
  const app = fullContext(policyApp, { profile: inMemoryBroker });

  it('ends with the later of two segment changes', async () => {
    await sweepRaces(app, {
      arrange: () => sign('42').expect(200),
      actors: [
        () => changeTo('GOLD', '2031-01-02T00:00:00Z'),
        () => changeTo('SILVER', '2031-01-01T00:00:00Z'),
      ],
      async check(_world, outcomes) {
        expect(outcomes).toEqual(['handled', 'handled']);
        expect(await read()).toMatchObject({ currentSegment: 'GOLD' });
      },
    });
  });

  it('loses no segment change that races the signing', async () => {
    await sweepRaces(app, {
      actors: [() => sign('42'), () => changeTo('GOLD', '2031-01-01T00:00:00Z')],
      check: async () =>
        expect(await read()).toMatchObject({ customerSegment: 'VIP', currentSegment: 'GOLD' }),
    });
  });

  it.each([
    ['two customers', '7'],
    ['two requests of one customer', '42'],
  ])('stores one policy and one event when %s sign', async (_who, second) => {
    await sweepRaces(app, { actors: [() => sign('42'), () => sign(second)] });
  });

  it('publishes the event of a signing that races the relay, once', async () => {
    await sweepRaces(app, {
      arrange: () => app.use(EventPublisher, new InMemoryPublisher()),
      actors: [() => sign('42').expect(200), () => app.runJobs()],
      neverWaits: ['A', 'B'],
      maxSwitches: 1,
      async check({ published }) {
        await app.runJobs();
        expect(published).toHaveLength(1);
      },
    });
  });

  it('publishes an event once when two replicas relay, and neither waits for the other', async () => {
    await sweepRaces(app, {
      async arrange() {
        await sign('42').expect(200);
        return app.use(EventPublisher, new InMemoryPublisher());
      },
      actors: [() => app.runJobs(), () => app.runJobs()],
      neverWaits: ['A', 'B'],
      maxSwitches: 1,
      check: ({ published }) => expect(published).toHaveLength(1),
    });
  });

  function sign(customerId: string) {
    whenCalled(app.mock(CrmClient).findCustomer)
      .thenResolve(aCustomer({ segment: 'VIP' }))
      .anyTimes();
    return app.as('policy:write').post('/api/policy/sign').send({ contractId: 'C-1', customerId });
  }

  function changeTo(segment: string, changedAt: string) {
    return deliver(app, CustomerConsumer, 'customer.segment-changed', {
      customerId: '42',
      segment,
      changedAt,
    });
  }

  async function read() {
    return (await app.as('policy:read').get('/api/policy/C-1').expect(200)).body;
  }
});
