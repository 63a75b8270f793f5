import { EventPublisher } from '@strata/messaging';
import { fullContext, inMemoryBroker, InMemoryPublisher, whenCalled } from '@strata/testing';
import { policyApp } from '../src/app';

describe('the policy.signed event', () => {
  const app = fullContext(policyApp, { profile: inMemoryBroker });

  it('is published once, with the signing and its correlation id', async () => {
    const { published } = arrangeOutside();
    app.clock.set('2031-03-01T12:00:00Z');

    await sign().set('X-Correlation-Id', 'trace-1').expect(200);
    await app.runJobs();
    await app.runJobs();

    expect(published).toEqual([
      {
        id: expect.any(String),
        type: 'policy.signed',
        payload: {
          contractId: 'C-123',
          customerId: '42',
          customerSegment: 'VIP',
          signedAt: '2031-03-01T12:00:00.000Z',
        },
        occurredAt: new Date('2031-03-01T12:00:00Z'),
        correlationId: 'trace-1',
      },
    ]);
  });

  it('waits for the next round when the broker refuses it', async () => {
    const { published } = arrangeOutside();
    whenCalled(app.spy(EventPublisher).publish).thenReject(new Error('The broker is away')).thenCallThrough();
    await sign().expect(200);

    await app.runJobs();
    expect(published).toHaveLength(0);

    await app.runJobs();
    expect(published).toHaveLength(1);
  });

  function arrangeOutside() {
    app
      .stub('crm')
      .on('GET', '/api/customers/42')
      .reply(200, { customer_id: '42', segment: 'VIP' })
      .anyTimes();
    return app.use(EventPublisher, new InMemoryPublisher());
  }

  function sign() {
    return app.as('policy:write').post('/api/policy/sign').send({ contractId: 'C-123', customerId: '42' });
  }
});
