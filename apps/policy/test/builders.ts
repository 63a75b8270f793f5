import { randomUUID } from 'node:crypto';
import type { DomainEvent } from '@strata/domain';
import type { Customer, Policy } from '../src/domain/policy';

const SOME_TIME = new Date('2030-01-02T03:04:05.678Z');

export function aCustomer(overrides: Partial<Customer> = {}): Customer {
  return { id: '42', segment: 'STANDARD', ...overrides };
}

export function aPolicy(overrides: Partial<Policy> = {}): Policy {
  return {
    contractId: 'C-123',
    customerId: '42',
    customerSegment: 'STANDARD',
    signedAt: SOME_TIME,
    ...overrides,
  };
}

export function anEvent(overrides: Partial<DomainEvent> = {}): DomainEvent {
  return {
    id: randomUUID(),
    type: 'policy.signed',
    payload: { contractId: 'C-123' },
    occurredAt: SOME_TIME,
    correlationId: null,
    ...overrides,
  };
}
