import type { Policy } from '../domain/policy';

export abstract class PolicyRepository {
  /** False if the contract has a policy already. */
  abstract add(policy: Policy): Promise<boolean>;
  abstract findByContractId(contractId: string): Promise<Policy | undefined>;
}
