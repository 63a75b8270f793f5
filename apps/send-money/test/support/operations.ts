import { SequentialIds } from '@strata/testing';
import fc from 'fast-check';
import { IBAN } from './builders';

const kind = <const Name>(name: Name) => fc.constant(name);
/** Each request to send takes the next id, so these are often those of real payments. */
const id = fc.integer({ min: 1, max: 3 }).map((position) => SequentialIds.nth(position));
const key = fc.record({ caller: fc.constantFrom('ada', 'bob'), text: fc.constantFrom('a', 'b') });
const mood = fc.constantFrom('is down', 'refuses', 'agrees');

export const anySending = fc.record({
  kind: kind('send'),
  target: fc.constantFrom('2', IBAN),
  amount: fc.constantFrom('0.01', '10000.00', '10000.01'),
  key: fc.option(key, { freq: 2 }),
});

/** What makes the app write. */
export const anyWork = fc.oneof(
  anySending,
  fc.record({ kind: kind('notify'), id }),
  fc.record({ kind: kind('runJobs') }),
);

/** All that can happen to send-money. The values are few, so that operations get in each other's way. */
export const anyOperation = fc.oneof(
  { weight: 6, arbitrary: anyWork },
  { weight: 1, arbitrary: fc.record({ kind: kind('read'), id }) },
  { weight: 2, arbitrary: fc.record({ kind: kind('wait'), seconds: fc.constantFrom(1, 2, 15, 300) }) },
  { weight: 2, arbitrary: fc.record({ kind: kind('moods'), bank: mood, provider: mood }) },
);

export type Operation = typeof anyOperation extends fc.Arbitrary<infer Value> ? Value : never;
export type Moods = Omit<Extract<Operation, { kind: 'moods' }>, 'kind'>;
