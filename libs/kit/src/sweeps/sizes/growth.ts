import type { Cost } from './meter';

export interface Measurement {
  readonly size: number;
  /** How many items the action gave, where the test lets its cost grow with that. Otherwise 1. */
  readonly items: number;
  readonly costs: ReadonlyMap<string, Cost>;
  /** How many requests each stub server got. */
  readonly calls: ReadonlyMap<string, number>;
}

export type Measurements = readonly [few: Measurement, some: Measurement, many: Measurement];

export interface Growth {
  readonly problem: string;
  readonly likelyCause: string;
  readonly remedy: string;
  /** What was counted, at each of the three sizes. */
  readonly counts: readonly number[];
  readonly cost?: Cost;
}

const ONE_FOR_EACH = {
  likelyCause: 'it is in a loop over rows (an N+1).',
  remedy: 'ask for all of them at once, with a join or a list of ids.',
};
const NO_INDEX = {
  likelyCause: 'no index fits its WHERE and ORDER BY, or a function around a column hides the index.',
  remedy: 'add an index that starts with the columns compared, or compare the column as it is stored.',
};

/** A deeper index and another plan cost a little more. Real growth is far beyond `times` and `plus`. */
const LIMITS = [
  {
    measure: 'rowsReturned',
    times: 1,
    plus: 0,
    problem: 'A statement returns more rows as the data grows.',
    likelyCause: 'it has no LIMIT.',
    remedy: 'read one page, or let Postgres count and add.',
  },
  {
    measure: 'rowsRead',
    times: 2,
    plus: 10,
    problem: 'A statement reads more rows as the data grows.',
    ...NO_INDEX,
  },
  {
    measure: 'indexPagesRead',
    times: 3,
    plus: 6,
    problem: 'A statement reads more pages of an index as the data grows.',
    ...NO_INDEX,
  },
] as const;

/** The first cost that grows faster than the action's result. */
export function findGrowth(measurements: Measurements): Growth | undefined {
  const [few, some, many] = measurements;
  const scale = (from: Measurement): number => Math.max(1, many.items / from.items);
  // Rows may grow until a page is full. The number of statements may not, or an N+1 inside a page would pass.
  const repeats = ([atFew = 0, atSome = 0, atMany = 0]: number[]): boolean =>
    atMany > Math.max(1, atFew) * scale(few) || atMany > Math.max(1, atSome) * scale(some);

  for (const name of many.calls.keys()) {
    const counts = measurements.map(({ calls }) => calls.get(name) ?? 0);
    if (repeats(counts))
      return { problem: `${name} is called more often as the data grows.`, ...ONE_FOR_EACH, counts };
  }

  const countsOf = (shape: string, measure: Exclude<keyof Cost, 'example'>): number[] =>
    measurements.map(({ costs }) => costs.get(shape)?.[measure] ?? 0);
  // The cause comes before its echoes: rows that were not limited, then the statements sent for each of them.
  for (const { measure, times, plus, ...complaint } of LIMITS) {
    for (const [shape, cost] of many.costs) {
      const counts = countsOf(shape, measure);
      const allowed = (Math.max(1, counts[1] ?? 0) * times + plus) * scale(some);
      if (cost[measure] > allowed && !repeats(countsOf(shape, 'times')))
        return { ...complaint, counts, cost };
    }
  }
  for (const [shape, cost] of many.costs) {
    const counts = countsOf(shape, 'times');
    if (repeats(counts))
      return { problem: 'A statement is sent more often as the data grows.', ...ONE_FOR_EACH, counts, cost };
  }
  return undefined;
}
