import { policyApp } from '@apps/policy/src/app';
import { CrmClient } from '@apps/policy/src/application/crm-client';
import { UpstreamContractViolated } from '@strata/domain';
import { clientSlice } from '@strata/testing';

const slice = clientSlice(policyApp, CrmClient, { settings: { CRM_TIMEOUT_MS: '20000' } });

it('tries again after a 503 and after a lost connection', async () => {
  slice.server
    .on('GET', '/api/customers/42')
    .reply(503)
    .reset()
    .reply(200, { customer_id: '42', segment: 'VIP' });

  expect(await slice.client.findCustomer('42')).toEqual({ id: '42', segment: 'VIP' });
});

it('does not take the 404 of a proxy for "no such customer"', async () => {
  slice.server.on('GET', '/api/customers/42').reply(404, '<h1>Not Found</h1>');

  await expect(slice.client.findCustomer('42')).rejects.toThrow(UpstreamContractViolated);
});
