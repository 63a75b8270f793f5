import { policyApp } from '@apps/policy/src/app';
import { PolicyRepository } from '@apps/policy/src/application/policy-repository';
import { CustomerConsumer } from '@apps/policy/src/consumers/customer-consumer';
import { aPolicy } from '@apps/policy/test/support/builders';
import { deliver, fullContext, startTestAgain } from '@strata/testing';
import fc from 'fast-check';

const app = fullContext(policyApp);
const anyChange = fc.record({ segment: fc.constantFrom('GOLD', 'VIP'), day: fc.integer({ min: 1, max: 9 }) });
const anyChanges = fc.uniqueArray(anyChange, { selector: ({ day }) => day, minLength: 1 });

it('shows the segment of the latest change', async () => {
  const property = fc.asyncProperty(anyChanges, async (changes) => {
    await startTestAgain();
    await app.get(PolicyRepository).add(aPolicy({ contractId: 'C-1', customerId: '42' }));

    for (const { segment, day } of changes) {
      const message = { customerId: '42', segment, changedAt: `2031-01-0${day}T00:00:00Z` };
      await deliver(app, CustomerConsumer, 'customer.segment-changed', message);
    }

    const latest = changes.toSorted((one, other) => other.day - one.day)[0]!;
    const reply = await app.as('policy:read').get('/api/policy/C-1');
    expect(reply.body.currentSegment).toBe(latest.segment);
  });

  await fc.assert(property, { seed: 1, numRuns: 30 });
});
