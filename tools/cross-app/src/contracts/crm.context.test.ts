import { policyApp } from '@apps/policy/src/app';
import { CrmClient } from '@apps/policy/src/application/crm-client';
import { clientSlice } from '@strata/testing';
import { sandboxOrDeployed } from '../../test/other-sides';

describe('the real CRM', () => {
  const slice = clientSlice(policyApp, CrmClient, { settings: sandboxOrDeployed('CRM') });

  it.each([
    ['42', 'VIP'],
    ['7', 'STANDARD'],
  ])('knows customer %s as %s', async (id, segment) => {
    expect(await slice.client.findCustomer(id)).toEqual({ id, segment });
  });

  it.each(['999', 'a/b ü'])('says in its own words that there is no customer %s', async (id) => {
    expect(await slice.client.findCustomer(id)).toBeUndefined();
  });
});
