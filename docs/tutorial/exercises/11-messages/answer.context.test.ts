import { policyApp } from '@apps/policy/src/app';
import { CustomerConsumer } from '@apps/policy/src/consumers/customer-consumer';
import { deliver, fullContext } from '@strata/testing';

const app = fullContext(policyApp);

it('rejects a change that has no time, and stores nothing', async () => {
  const change = { customerId: '42', segment: 'GOLD' };

  const outcome = await deliver(app, CustomerConsumer, 'customer.segment-changed', change);

  expect(outcome).toBe('rejected');
  expect(await app.sql('SELECT * FROM segment_changes')).toEqual([]);
});
