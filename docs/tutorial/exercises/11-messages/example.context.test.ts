import { policyApp } from '@apps/policy/src/app';
import { PolicyRepository } from '@apps/policy/src/application/policy-repository';
import { CustomerConsumer } from '@apps/policy/src/consumers/customer-consumer';
import { aPolicy } from '@apps/policy/test/support/builders';
import { deliver, fullContext } from '@strata/testing';

describe("a change of a customer's segment", () => {
  const app = fullContext(policyApp);

  it('is ignored when a newer one has arrived first', async () => {
    await app.get(PolicyRepository).add(aPolicy({ contractId: 'C-1', customerId: '42' }));
    await segmentChanged('GOLD', '2031-03-02T00:00:00Z');

    const outcome = await segmentChanged('SILVER', '2031-03-01T00:00:00Z');

    const policy = await app.as('policy:read').get('/api/policy/C-1');
    expect(outcome).toBe('handled');
    expect(policy.body.currentSegment).toBe('GOLD');
  });

  function segmentChanged(segment: string, changedAt: string) {
    return deliver(app, CustomerConsumer, 'customer.segment-changed', {
      customerId: '42',
      segment,
      changedAt,
    });
  }
});
