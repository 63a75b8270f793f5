import { equals, iterableEquality } from '@jest/expect-utils';
import { format, plugins } from 'pretty-format';

/** What captors saw during one comparison. They keep it only if the whole call matches. */
let sightings: (() => void)[] = [];

/** Stands for any value in a stubbed call. Like the others here, it has the type of that argument. */
export function anything<T>(): T {
  return matcher('anything', () => true);
}

/** Shows only the fields that decide the test. */
export function containing<T extends object>(fields: NoInfer<Partial<T>>): T {
  return matcher(`containing(${show(fields)})`, (actual: T | undefined) =>
    Object.entries(fields).every(([name, value]) =>
      equals(actual?.[name as keyof T], value, [iterableEquality]),
    ),
  );
}

export function satisfying<T>(predicate: (value: T) => boolean): T {
  return matcher(`satisfying(${predicate.toString()})`, predicate);
}

export interface Captor<T> {
  /** Put this where the argument goes. */
  capture(): T;
  readonly values: readonly T[];
  /** The last one. */
  readonly value: T;
}

/** For an argument that is easier to check afterwards than to describe in advance. */
export function captor<T>(): Captor<T> {
  const values: T[] = [];
  return {
    values,
    capture: () => matcher('captor', (actual: T) => sightings.push(() => values.push(actual)) > 0),
    get value(): T {
      if (values.length === 0)
        throw new Error('The captor is empty: the call that it is part of was not made.');
      return values.at(-1) as T;
    },
  };
}

/** Compares as `toEqual` does. On a match, it returns a function that fills the captors involved. */
export function match(expected: unknown, actual: unknown): (() => void) | undefined {
  const seen = (sightings = [] as typeof sightings);
  return equals(actual, expected, [iterableEquality])
    ? (): void => seen.forEach((keep) => keep())
    : undefined;
}

export function show(value: unknown): string {
  return format(value, { min: true, maxDepth: 6, plugins: [plugins.AsymmetricMatcher] });
}

/** Jest's own protocol for matchers, so that `expect.any` and its relatives work here too. */
function matcher<T>(description: string, asymmetricMatch: (actual: never) => boolean): T {
  const describe = (): string => description;
  return {
    $$typeof: Symbol.for('jest.asymmetricMatcher'),
    asymmetricMatch,
    toString: describe,
    toAsymmetricMatcher: describe,
  } as T;
}
