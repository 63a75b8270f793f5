import { policyApp } from '@apps/policy/src/app';
import { PolicyRepository } from '@apps/policy/src/application/policy-repository';
import { CustomerConsumer } from '@apps/policy/src/consumers/customer-consumer';
import { aPolicy } from '@apps/policy/test/support/builders';
import { deliver, fullContext } from '@strata/testing';

const app = fullContext(policyApp);

it('ignores a change that arrives late', async () => {
  await app.get(PolicyRepository).add(aPolicy({ contractId: 'C-1', customerId: '42' }));

  await changeTo('GOLD', '2031-01-02T00:00:00Z');
  await changeTo('VIP', '2031-01-01T00:00:00Z');

  const reply = await app.as('policy:read').get('/api/policy/C-1');
  expect(reply.body.currentSegment).toBe('GOLD');
});

function changeTo(segment: string, changedAt: string) {
  return deliver(app, CustomerConsumer, 'customer.segment-changed', { customerId: '42', segment, changedAt });
}
