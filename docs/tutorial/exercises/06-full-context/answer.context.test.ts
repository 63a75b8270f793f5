import { policyApp } from '@apps/policy/src/app';
import { CrmClient } from '@apps/policy/src/application/crm-client';
import { fullContext, when } from '@strata/testing';

const app = fullContext(policyApp);

it('stores nothing for a customer whom the CRM does not know', async () => {
  const crm = app.mock(CrmClient);
  when(() => crm.findCustomer('9')).thenResolve(undefined);

  const signing = { contractId: 'C-1', customerId: '9' };
  const reply = await app.as('policy:write').post('/api/policy/sign').send(signing).expect(422);

  expect(reply.body.code).toBe('CUSTOMER_NOT_FOUND');
  expect(await app.sql('SELECT * FROM policies')).toEqual([]);
  expect(app.logs.filter(({ level }) => level === 'error')).toEqual([]);
});
