import { TestClock } from '@strata/testing';
import type { Operation } from './operations';

type Of<Kind> = Extract<Operation, { kind: Kind }>;
type Policy = { contractId: string; customerId: string; customerSegment: string; signedAt: string };

export const SEGMENTS_IN_CRM: Record<string, string> = { 42: 'VIP', 7: 'STANDARD' };

/** Policy's rules, with no SQL, no HTTP and none of the app's code. It forgets no message, so their order cannot matter. */
export class PolicyModel {
  private now = Date.parse(TestClock.START);
  private readonly policies = new Map<string, Policy>();
  private readonly changes: Of<'change'>[] = [];
  private published: Policy[] = [];

  answer(operation: Operation) {
    switch (operation.kind) {
      case 'sign':
        return this.sign(operation);
      case 'change':
        this.changes.push(operation);
        return 'handled';
      case 'wait':
        this.now += operation.minutes * 60_000;
        return undefined;
      case 'relay':
        this.published = [...this.policies.values()];
        return undefined;
    }
  }

  /** All that the outside can see. */
  state() {
    return { policies: [this.read('C-1'), this.read('C-2')], published: this.published };
  }

  private sign({ contractId, customerId }: Of<'sign'>) {
    const existing = this.policies.get(contractId);
    if (existing) return existing.customerId === customerId ? 200 : 409;
    const customerSegment = SEGMENTS_IN_CRM[customerId];
    if (!customerSegment) return 422;
    this.policies.set(contractId, {
      contractId,
      customerId,
      customerSegment,
      signedAt: new Date(this.now).toISOString(),
    });
    return 200;
  }

  /** Times count to the millisecond. Of two changes at one time, the first to arrive stays. */
  private read(contractId: string) {
    const policy = this.policies.get(contractId);
    if (!policy) return 404;
    const [latest] = this.changes
      .filter(({ customerId }) => customerId === policy.customerId)
      .filter(({ changedAt }) => Date.parse(changedAt) >= Date.parse(policy.signedAt))
      .sort((one, other) => Date.parse(other.changedAt) - Date.parse(one.changedAt));
    return { status: 'SIGNED', ...policy, currentSegment: latest?.segment ?? policy.customerSegment };
  }
}

/** What the outside sees after these operations, once their events are relayed. */
export function stateAfter(...operations: Operation[]) {
  const model = new PolicyModel();
  for (const operation of [...operations, { kind: 'relay' } as const]) model.answer(operation);
  return model.state();
}
