import fc from 'fast-check';

export const VIEWS = ['list', 'account', 'entries', 'statement'] as const;

const number = fc.constantFrom('1', '2', '3');
/** Round amounts meet the limits exactly, which random ones never would. */
const cents = fc.oneof(fc.constantFrom(5000, 10_000, 15_000), fc.integer({ min: 1, max: 20_000 }));
const limit = fc.constantFrom(0, 5000, 10_000);
const person = fc.constantFrom('ada', 'bob');
const key = fc.record({ caller: person, text: fc.constantFrom('a', 'b') });
const maybe = <T>(value: fc.Arbitrary<T>) => fc.option(value, { nil: undefined, freq: 2 });
const kind = <const Name>(name: Name) => fc.constant(name);

/** All that a caller can ask of the bank. The values are few, so that operations get in each other's way. */
export const anyRequest = fc.oneof(
  fc.record({ kind: kind('open'), number, holder: maybe(person), limit: maybe(limit) }),
  fc.record({ kind: kind('credit'), number, cents, key: maybe(key) }),
  fc.record({ kind: kind('debit'), number, cents, key: maybe(key) }),
  fc
    .record({ kind: kind('transfer'), number, to: number, cents, key: maybe(key) })
    .filter(({ number, to }) => number !== to),
  fc.record({
    kind: kind('amend'),
    number,
    owner: maybe(fc.constantFrom('Bakery', 'Florist')),
    limit: maybe(limit),
    ifMatch: fc.constantFrom('*', 'the first ETag of account 1'),
  }),
  fc.record({
    kind: kind('read'),
    number,
    view: fc.constantFrom(...VIEWS),
    reader: fc.constantFrom('auditor', 'ada', 'bob'),
  }),
);

export const anyOperation = fc.oneof(
  { weight: 6, arbitrary: anyRequest },
  { weight: 1, arbitrary: fc.record({ kind: kind('wait'), minutes: fc.integer({ min: 1, max: 600 }) }) },
);

type ValueOf<Values> = Values extends fc.Arbitrary<infer Value> ? Value : never;
/** A field that may be undefined may be left out. */
type Loose<T> = T extends unknown
  ? Partial<T> & { [Field in keyof T as undefined extends T[Field] ? never : Field]: T[Field] }
  : never;
export type Request = Loose<ValueOf<typeof anyRequest>>;
export type Operation = Loose<ValueOf<typeof anyOperation>>;

/** One of each write, which the sweeps try on every run. The amounts are large, so that one can make another fail. */
export const WRITES = {
  open: { kind: 'open', number: '3', holder: 'ada' },
  credit: { kind: 'credit', number: '1', cents: 500 },
  debit: { kind: 'debit', number: '1', cents: 12_000 },
  transfer: { kind: 'transfer', number: '1', to: '2', cents: 11_000 },
  amend: { kind: 'amend', number: '1', owner: 'Florist', limit: 0, ifMatch: 'the first ETag of account 1' },
} as const satisfies Record<string, Request>;

export function underKey<Movement extends Request>(text: 'a' | 'b', movement: Movement) {
  return { ...movement, key: { caller: 'ada', text } } as const;
}
