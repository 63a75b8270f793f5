import { Outbox, withCorrelationId, type DomainEvent } from '@strata/domain';
import {
  captor,
  containing,
  inlineTransactions,
  mock,
  SequentialIds,
  TestClock,
  when,
  whenCalled,
} from '@strata/testing';
import { aCustomer, aPolicy, aSegmentChange } from '../../test/support/builders';
import { CrmClient } from './crm-client';
import { PolicyRepository } from './policy-repository';
import { PolicyService } from './policy-service';
import { SegmentChanges } from './segment-changes';

describe('PolicyService', () => {
  const policies = mock(PolicyRepository);
  const changes = mock(SegmentChanges);
  const crm = mock(CrmClient);
  const outbox = mock(Outbox);
  const clock = new TestClock();
  const service = new PolicyService(
    policies,
    changes,
    crm,
    outbox,
    inlineTransactions,
    clock,
    new SequentialIds(),
  );
  const signing = { contractId: 'C-123', customerId: '42' };

  describe('for a contract that is not signed yet', () => {
    beforeEach(() => {
      when(() => policies.findByContractId('C-123')).thenResolve(undefined);
    });

    it("stores the policy with the customer's segment, and an event", async () => {
      const policy = {
        ...signing,
        customerSegment: 'VIP',
        segmentAskedAt: clock.now(),
        signedAt: clock.now(),
      };
      when(() => crm.findCustomer('42')).thenResolve(aCustomer({ segment: 'VIP' }));
      when(() => policies.add(policy)).thenResolve(true);
      when(() => outbox.add(containing({ type: 'policy.signed', occurredAt: clock.now() }))).thenResolve();

      expect(await service.sign(signing)).toEqual({ ...policy, currentSegment: 'VIP' });
    });

    it("describes the policy in its event, under the request's correlation id", async () => {
      const event = captor<DomainEvent>();
      when(() => crm.findCustomer('42')).thenResolve(aCustomer({ segment: 'VIP' }));
      whenCalled(policies.add).thenResolve(true);
      when(() => outbox.add(event.capture())).thenResolve();

      await withCorrelationId('trace-1', () => service.sign(signing));

      expect(event.value).toMatchObject({
        payload: { ...signing, customerSegment: 'VIP', signedAt: clock.now().toISOString() },
        correlationId: 'trace-1',
      });
    });

    it('refuses an unknown customer', async () => {
      when(() => crm.findCustomer('42')).thenResolve(undefined);

      await expect(service.sign(signing)).rejects.toMatchObject({
        code: 'CUSTOMER_NOT_FOUND',
        message: 'The CRM knows no customer 42.',
      });
    });

    it('answers the winner of a race, and adds no second event', async () => {
      const winner = aPolicy(signing);
      when(() => crm.findCustomer('42')).thenResolve(aCustomer());
      whenCalled(policies.add).thenResolve(false);
      when(() => policies.findByContractId('C-123')).thenResolve(winner);
      when(() => changes.latestOf('42')).thenResolve(undefined);
      whenCalled(outbox.add).never();

      expect(await service.sign(signing)).toMatchObject(winner);
    });

    it('has no policy to get', async () => {
      await expect(service.get('C-123')).rejects.toMatchObject({
        code: 'POLICY_NOT_FOUND',
        message: 'Contract C-123 has no policy.',
      });
    });
  });

  describe('for a contract that is signed', () => {
    const first = aPolicy(signing);

    beforeEach(() => {
      when(() => policies.findByContractId('C-123')).thenResolve(first);
      when(() => changes.latestOf('42')).thenResolve(aSegmentChange({ segment: 'GOLD' }));
    });

    it('gives that policy, with its current segment, without asking the CRM', async () => {
      expect(await service.sign(signing)).toEqual({ ...first, currentSegment: 'GOLD' });
    });

    it('refuses another customer', async () => {
      await expect(service.sign({ ...signing, customerId: '7' })).rejects.toMatchObject({
        code: 'CONTRACT_ALREADY_SIGNED',
        message: 'Another customer has signed contract C-123.',
      });
    });
  });
});
