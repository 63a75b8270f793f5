import { scopeIfAny } from '../core/lifecycle';
import { oldMode } from '../core/old-mode';
import type { Scope } from '../core/scope';
import { deepCopy } from './deep-copy';
import { areEqual } from './equality';
import { show } from './show';

/** `NoInfer`, for TypeScript before 5.4. */
type NotInferred<T> = [T][T extends unknown ? 0 : never];

/** What captors saw during one comparison. They keep it only if the whole call matches. */
let sightings: (() => void)[] = [];

/** Stands for any value in a stubbed call. Like the others here, it has the type of that argument. */
export function anything<T>(): T {
  return matcher('anything', () => true);
}

/** Shows only the fields that decide the test. */
export function containing<T extends object>(fields: NotInferred<Partial<T>>): T {
  const wanted = deepCopy(Object.entries(fields), 'to compare');
  return matcher(`containing(${show(fields)})`, (actual: T | undefined) =>
    wanted.every(([name, value]) => areEqual(actual?.[name as keyof T], value)),
  );
}

/** Stands for any argument of a stubbed call that the predicate accepts. */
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
  const asTheyWere: T[] = [];
  const outlivesTests = !oldMode().keepsDoublesAcrossTests && !scopeIfAny();
  let filledIn: Scope | undefined;

  function forgetEarlierTests(): void {
    const test = scopeIfAny() ?? filledIn;
    if (outlivesTests && test !== filledIn) values.length = asTheyWere.length = 0;
    filledIn = test;
  }

  function keep(value: T): void {
    forgetEarlierTests();
    values.push(value);
    asTheyWere.push(deepCopy(value, 'to use'));
  }

  /** The argument itself, unless it has changed since the call. */
  function captured(): T[] {
    forgetEarlierTests();
    for (const [index, copy] of asTheyWere.entries())
      if (!areEqual(values[index], copy)) values[index] = copy;
    return values;
  }

  return {
    capture: () => matcher('captor', (actual: T) => sightings.push(() => keep(actual)) > 0),
    get values(): T[] {
      return captured();
    },
    get value(): T {
      if (captured().length === 0)
        throw new Error('The captor is empty: the call that it is part of was not made.');
      return values.at(-1) as T;
    },
  };
}

/** On a match, it returns a function that fills the captors involved. */
export function match(expected: unknown, actual: unknown): (() => void) | undefined {
  const seen = (sightings = [] as typeof sightings);
  return areEqual(actual, expected) ? (): void => seen.forEach((keep) => keep()) : undefined;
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
