import { policyApp } from '@apps/policy/src/app';
import { CrmClient } from '@apps/policy/src/application/crm-client';
import { fullContext, whenCalled } from '@strata/testing';

const app = fullContext(policyApp);

it('signs a contract', async () => {
  whenCalled(app.mock(CrmClient).findCustomer).thenResolve({ id: '42', segment: 'VIP' });

  const signing = { contractId: 'C-1', customerId: '42' };
  const reply = await app.as('policy:write').post('/api/policy/sign').send(signing);

  expect(reply.body).toMatchObject({ status: 'SIGNED', customerSegment: 'VIP' });
});
