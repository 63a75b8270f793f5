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
import { aCustomer, aPolicy } from '../../test/builders';
import { CrmClient } from './crm-client';
import { PolicyRepository } from './policy-repository';
import { PolicyService } from './policy-service';

describe('PolicyService', () => {
  const policies = mock(PolicyRepository);
  const crm = mock(CrmClient);
  const outbox = mock(Outbox);
  const clock = new TestClock();
  const service = new PolicyService(policies, crm, outbox, inlineTransactions, clock, new SequentialIds());
  const signing = { contractId: 'C-123', customerId: '42' };

  describe('for a contract that is not signed yet', () => {
    beforeEach(() => {
      when(() => policies.findByContractId('C-123')).thenResolve(undefined);
    });

    it("stores the policy with the customer's segment, and an event", async () => {
      const policy = { ...signing, customerSegment: 'VIP', signedAt: clock.now() };
      when(() => crm.findCustomer('42')).thenResolve(aCustomer({ segment: 'VIP' }));
      when(() => policies.add(policy)).thenResolve(true);
      when(() => outbox.add(containing({ type: 'policy.signed', occurredAt: clock.now() }))).thenResolve();

      expect(await service.sign(signing)).toEqual(policy);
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
      whenCalled(outbox.add).never();

      expect(await service.sign(signing)).toBe(winner);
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
    });

    it('gives the first answer without asking the CRM', async () => {
      expect(await service.sign(signing)).toBe(first);
    });

    it('refuses another customer', async () => {
      await expect(service.sign({ ...signing, customerId: '7' })).rejects.toMatchObject({
        code: 'CONTRACT_ALREADY_SIGNED',
        message: 'Another customer has signed contract C-123.',
      });
    });
  });
});
