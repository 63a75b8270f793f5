import { policyApp } from '@apps/policy/src/app';
import { CrmClient } from '@apps/policy/src/application/crm-client';
import { EventPublisher } from '@strata/messaging';
import { fullContext, inMemoryBroker, InMemoryPublisher, whenCalled } from '@strata/testing';

const app = fullContext(policyApp, { profile: inMemoryBroker });

it('publishes one event for a signing', async () => {
  const { published } = app.use(EventPublisher, new InMemoryPublisher());
  whenCalled(app.mock(CrmClient).findCustomer).thenResolve({ id: '42', segment: 'VIP' });
  const signing = { contractId: 'C-1', customerId: '42' };
  await app.as('policy:write').post('/api/policy/sign').send(signing).expect(200);

  await app.runJobs();

  expect(published).toMatchObject([{ type: 'policy.signed', payload: signing }]);
});
