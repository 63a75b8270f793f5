import { repositorySlice } from '@strata/testing';
import { aPolicy } from '../../test/support/builders';
import { policyApp } from '../app';
import { PolicyRepository } from '../application/policy-repository';

describe('PostgresPolicyRepository', () => {
  const slice = repositorySlice(policyApp);
  const policies = () => slice.get(PolicyRepository);

  it('finds what it stored, by the exact contract id', async () => {
    const policy = aPolicy({ contractId: "C-'1'" });
    await policies().add(policy);

    expect(await policies().findByContractId("C-'1'")).toEqual(policy);
    expect(await policies().findByContractId('C-%')).toBeUndefined();
  });

  it('keeps the first policy of a contract', async () => {
    expect(await policies().add(aPolicy({ customerId: '42' }))).toBe(true);
    expect(await policies().add(aPolicy({ customerId: '7' }))).toBe(false);
    expect(await slice.sql('SELECT customer_id FROM policies')).toEqual([{ customer_id: '42' }]);
  });
});
