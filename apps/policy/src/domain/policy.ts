import { DomainError } from '@strata/domain';

export interface Customer {
  readonly id: string;
  /** The CRM's own word for it, such as VIP. */
  readonly segment: string;
}

export interface Signing {
  readonly contractId: string;
  readonly customerId: string;
}

export interface Policy extends Signing {
  /** As it was at the time of signing. */
  readonly customerSegment: string;
  readonly signedAt: Date;
}

/** Signing again is harmless, as long as it is the same customer who signs. */
export function signedAgain(policy: Policy, { customerId }: Signing): Policy {
  if (policy.customerId === customerId) return policy;
  throw new DomainError(
    'CONTRACT_ALREADY_SIGNED',
    `Another customer has signed contract ${policy.contractId}.`,
  );
}
