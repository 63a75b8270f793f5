import { policyApp } from '@apps/policy/src/app';
import { PolicyRepository } from '@apps/policy/src/application/policy-repository';
import { CustomerConsumer } from '@apps/policy/src/consumers/customer-consumer';
import { aPolicy } from '@apps/policy/test/support/builders';
import { deliver, fullContext } from '@strata/testing';

const app = fullContext(policyApp);

it('follows a change', async () => {
  await app.get(PolicyRepository).add(aPolicy({ contractId: 'C-1', customerId: '42' }));
  const change = { customerId: '42', segment: 'GOLD', changedAt: '2031-03-02T00:00:00Z' };

  await deliver(app, CustomerConsumer, 'customer.segment-changed', change);

  const policy = await app.as('policy:read').get('/api/policy/C-1');
  expect(policy.body.currentSegment).toBe('GOLD');
});
