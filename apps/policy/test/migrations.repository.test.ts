import { repositorySlice } from '@strata/testing';
import { policyApp } from '../src/app';
import { PolicyRepository } from '../src/application/policy-repository';
import { CreatePolicies } from '../src/persistence/migrations/create-policies';

describe('the migrations of policy', () => {
  const slice = repositorySlice(policyApp);

  it('match the mappings and can be undone', async () => {
    expect(await slice.schemaDrift()).toEqual([]);
    expect(await slice.leftAfterMigratingDown()).toEqual([]);
  });

  it('run on a database with rows, and beside the version before', async () => {
    expect(await slice.migrationsThatFailOnRows()).toEqual([]);
    expect(await slice.unsafeMigrations()).toEqual([]);
  });

  it('are as they shipped', async () => {
    expect(await slice.changedMigrations()).toEqual([]);
  });
});

describe('after the migrations, the repository', () => {
  const slice = repositorySlice(policyApp);

  it('takes the time of signing for a row of the first version, which does not say when the CRM was asked', async () => {
    await slice.storeAsOf(
      CreatePolicies,
      `INSERT INTO policies (contract_id, customer_id, customer_segment, signed_at)
       VALUES ('C-1', '42', 'VIP', '2029-05-06T07:08:09Z')`,
    );

    expect(await slice.get(PolicyRepository).findByContractId('C-1')).toMatchObject({
      segmentAskedAt: new Date('2029-05-06T07:08:09Z'),
    });
  });
});
