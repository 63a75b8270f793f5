import { fullContext, inMemoryBroker } from '@strata/testing';
import fc from 'fast-check';
import { policyApp } from '../src/app';
import { driverOf } from './support/driver';
import { expectForAll } from './support/for-all';
import { PolicyModel } from './support/model';
import { anyChange, anyOperation, type Operation } from './support/operations';

describe('policy', () => {
  const policy = driverOf(fullContext(policyApp, { profile: inMemoryBroker }));

  it('follows its model through any operations', async () => {
    await expectForAll(fc.array(anyOperation, { maxLength: 20, size: 'max' }), 6, expectToFollowModel);
  });

  it('shows the latest segment of a policy, in whatever order the changes arrive', async () => {
    await expectForAll(fc.array(anyChange), 15, (changes) =>
      expectToFollowModel([{ kind: 'sign', contractId: 'C-1', customerId: '42' }, ...changes]),
    );
  });

  async function expectToFollowModel(operations: Operation[]) {
    const model = new PolicyModel();
    policy.arrange();

    for (const operation of operations) {
      expect(await policy.answer(operation)).toEqual(model.answer(operation));
      expect(await policy.state()).toEqual(model.state());
    }
  }
});
