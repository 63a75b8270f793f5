import {
  Clock,
  currentCorrelationId,
  DomainError,
  Ids,
  Outbox,
  Transactions,
  type DomainEvent,
} from '@strata/domain';
import { inject, injectable } from 'inversify';
import { signedAgain, type Policy, type Signing } from '../domain/policy';
import { CrmClient } from './crm-client';
import { PolicyRepository } from './policy-repository';

@injectable()
export class PolicyService {
  constructor(
    @inject(PolicyRepository) private readonly policies: PolicyRepository,
    @inject(CrmClient) private readonly crm: CrmClient,
    @inject(Outbox) private readonly outbox: Outbox,
    @inject(Transactions) private readonly transactions: Transactions,
    @inject(Clock) private readonly clock: Clock,
    @inject(Ids) private readonly ids: Ids,
  ) {}

  async sign(signing: Signing): Promise<Policy> {
    const existing = await this.policies.findByContractId(signing.contractId);
    if (existing) return signedAgain(existing, signing);

    // Asked before the transaction opens, so a slow CRM holds no connection and no lock.
    const customer = await this.crm.findCustomer(signing.customerId);
    if (!customer)
      throw new DomainError('CUSTOMER_NOT_FOUND', `The CRM knows no customer ${signing.customerId}.`);

    const policy = { ...signing, customerSegment: customer.segment, signedAt: this.clock.now() };
    const isFirst = await this.transactions.run(() => this.storeWithEvent(policy));
    return isFirst ? policy : signedAgain(await this.get(signing.contractId), signing);
  }

  async get(contractId: string): Promise<Policy> {
    const policy = await this.policies.findByContractId(contractId);
    if (!policy) throw new DomainError('POLICY_NOT_FOUND', `Contract ${contractId} has no policy.`);
    return policy;
  }

  /** False if another request has signed the contract in the meantime. */
  private async storeWithEvent(policy: Policy): Promise<boolean> {
    const added = await this.policies.add(policy);
    if (added) await this.outbox.add(this.signedEvent(policy));
    return added;
  }

  private signedEvent({ contractId, customerId, customerSegment, signedAt }: Policy): DomainEvent {
    return {
      id: this.ids.next(),
      type: 'policy.signed',
      payload: { contractId, customerId, customerSegment, signedAt: signedAt.toISOString() },
      occurredAt: signedAt,
      correlationId: currentCorrelationId() ?? null,
    };
  }
}
