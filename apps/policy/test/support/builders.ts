import type { Customer, Policy, SegmentChange } from '../../src/domain/policy';

const SOME_TIME = new Date('2030-01-02T03:04:05.678Z');

export function aCustomer(overrides: Partial<Customer> = {}): Customer {
  return { id: '42', segment: 'STANDARD', ...overrides };
}

export function aPolicy(overrides: Partial<Policy> = {}): Policy {
  return {
    contractId: 'C-123',
    customerId: '42',
    customerSegment: 'STANDARD',
    segmentAskedAt: SOME_TIME,
    signedAt: SOME_TIME,
    ...overrides,
  };
}

export function aSegmentChange(overrides: Partial<SegmentChange> = {}): SegmentChange {
  return { customerId: '42', segment: 'GOLD', changedAt: new Date('2031-01-01T00:00:00Z'), ...overrides };
}
