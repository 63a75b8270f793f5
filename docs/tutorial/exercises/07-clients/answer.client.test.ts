import { policyApp } from '@apps/policy/src/app';
import { CrmClient } from '@apps/policy/src/application/crm-client';
import { clientSlice } from '@strata/testing';

const slice = clientSlice(policyApp, CrmClient);

it("reads the CRM's own 404 as no customer", async () => {
  slice.server.on('GET', '/api/customers/9').reply(404, { code: 'CUSTOMER_NOT_FOUND', message: 'No.' });

  expect(await slice.client.findCustomer('9')).toBeUndefined();
});
