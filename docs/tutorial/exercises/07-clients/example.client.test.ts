import { policyApp } from '@apps/policy/src/app';
import { CrmClient } from '@apps/policy/src/application/crm-client';
import { clientSlice } from '@strata/testing';

describe('the CRM client', () => {
  const slice = clientSlice(policyApp, CrmClient);

  it('asks with a token, and translates the reply', async () => {
    slice.server
      .on('GET', '/api/customers/42', { headers: { Authorization: expect.stringMatching(/^Bearer /) } })
      .reply(200, { customer_id: '42', segment: 'VIP' });

    const customer = await slice.client.findCustomer('42');

    expect(customer).toEqual({ id: '42', segment: 'VIP' });
  });
});
