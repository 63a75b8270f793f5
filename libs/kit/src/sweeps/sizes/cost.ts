import type pg from 'pg';
import { abridge, type Statement } from '../../taps/statements';
import type { Reads } from './counters';
import { countValues, withoutComments } from './sql-text';

const SHORT = 120;

/** What one statement cost in one round, over all the times that it was sent. */
export class Cost {
  times = 0;
  valuesGiven = 0;
  rowsReturned = 0;
  /** Those that it returned or wrote. */
  rowsHandled = 0;
  mostRowsAtOnce = 0;
  /** At least once, its reads could not be counted. */
  isIncomplete = false;
  /** By the name of the table. */
  readonly reads = new Map<string, Reads>();
  private readByExample = 0;

  /** `example` becomes the one that read the most. */
  constructor(public example: Statement) {}

  add(
    statement: Statement,
    batches: readonly number[],
    answers: readonly pg.QueryResult[],
    reads: ReadonlyMap<string, Reads> | undefined,
  ): void {
    const returned = sum(batches);
    this.valuesGiven += countValues(statement.text, statement.values);
    this.rowsReturned += returned;
    this.rowsHandled += Math.max(returned, sum(answers.map(({ rowCount }) => rowCount ?? 0)));
    this.mostRowsAtOnce = Math.max(this.mostRowsAtOnce, ...batches);
    this.isIncomplete ||= !reads;

    let read = 0;
    for (const [table, { rows, indexPages }] of reads ?? []) {
      this.reads.set(table, {
        rows: this.read('rows', table) + rows,
        indexPages: this.read('indexPages', table) + indexPages,
      });
      read += rows;
    }
    if (read > this.readByExample) [this.example, this.readByExample] = [statement, read];
  }

  /** Of one table, or of all. */
  read(what: keyof Reads, table?: string): number {
    if (table) return this.reads.get(table)?.[what] ?? 0;
    return sum([...this.reads.values()].map((reads) => reads[what]));
  }

  /** A short statement keeps its columns, since they tell a count from a page. */
  name(length = SHORT): string {
    const text = withoutComments(this.example.text).replace(/\s+/g, ' ');
    return text.length <= SHORT ? text : abridge(text, length);
  }
}

/** One run of the action. */
export interface Measurement {
  readonly size: number;
  /** How many items the action gave, where the test lets its cost grow with that. Otherwise 1. */
  readonly items: number;
  /** By the shape of the statement. */
  readonly costs: ReadonlyMap<string, Cost>;
  /** How many requests each stub server got. */
  readonly calls: ReadonlyMap<string, number>;
}

export type Measurements = readonly [few: Measurement, some: Measurement, many: Measurement];

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

/** How many times larger a count became, and 1 if it did not. */
export function ratio(before = 0, after = 0): number {
  return Math.max(1, after / Math.max(1, before));
}

/** A deeper index and another plan cost a little more. Real growth is far beyond `times` and `plus`. */
export const SLACK = { rows: { times: 2, plus: 10 }, indexPages: { times: 3, plus: 6 } };

/** One statement at the three sizes. */
export type Costs = readonly [few: Cost, some: Cost, many: Cost];

/** By how much `growsWith` lets a cost grow. It has a tenth to spare, since its count may include a header line. */
export function itemGrowth(smaller: Measurement, larger: Measurement): number {
  return larger.items > smaller.items ? (1.1 * larger.items) / smaller.items : 1;
}
