import { TestClock } from '@strata/testing';
import fc from 'fast-check';

const contractId = fc.constantFrom('C-1', 'C-2');
/** The CRM knows 42 and 7, and not 9. */
const customerId = fc.oneof(
  { weight: 3, arbitrary: fc.constant('42') },
  { weight: 1, arbitrary: fc.constantFrom('7', '9') },
);
const kind = <const Name>(name: Name) => fc.constant(name);

const OFFSET_HOURS = { Z: 0, '+05:45': 5.75, '-03:30': -3.5, '+14:00': 14 };

/** A time near the start of the test, written in one of the ways that another system might choose. */
const time = fc
  .tuple(
    fc.integer({ min: -5, max: 30 }),
    fc.constantFrom('', '.250', '.500123'),
    fc.constantFrom(...Object.entries(OFFSET_HOURS)),
  )
  .map(([minutes, fraction, [offset, hours]]) => {
    const local = new Date(Date.parse(TestClock.START) + (minutes + hours * 60) * 60_000);
    return local.toISOString().slice(0, 19) + fraction + offset;
  });

export const anySigning = fc.record({ kind: kind('sign'), contractId, customerId });

/** With only two segments, a customer often goes from one to the other and back. */
export const anyChange = fc.record({
  kind: kind('change'),
  customerId,
  segment: fc.constantFrom('GOLD', 'VIP'),
  changedAt: time,
});

/** All that can happen to policy. The values are few, so that operations get in each other's way. */
export const anyOperation = fc.oneof(
  { weight: 2, arbitrary: anySigning },
  { weight: 6, arbitrary: anyChange },
  { weight: 1, arbitrary: fc.record({ kind: kind('wait'), minutes: fc.integer({ min: 1, max: 10 }) }) },
  { weight: 1, arbitrary: fc.record({ kind: kind('relay') }) },
);

export type Operation = typeof anyOperation extends fc.Arbitrary<infer Value> ? Value : never;
