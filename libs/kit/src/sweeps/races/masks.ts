// Ids, times and random values differ from round to round. Each is replaced by its kind, one value at a time, so the
// rest of its column or its JSON still counts. So does where else the same value stands.
import { real } from '../../taps/fake-timers';
import type { EndState, Row } from './end-state';

/** Moves each sequence to where no other number is likely to be, so that a copy of an id is known wherever it lands. */
export const SHIFT_IDS = `
  SELECT setval(seqrelid, greatest(nextval(seqrelid), 913000000 + 10000 * row_number() OVER (ORDER BY seqrelid)))
  FROM pg_sequence JOIN pg_class ON oid = seqrelid WHERE seqmax >= 2147483647 AND seqincrement > 0 AND relpersistence <> 't'`;

const SHIFTED_ID = /(?<![1-9])91[3-9]\d{6}(?!\d)/g;
const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/gi;
const TIME =
  /\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d(?::\d\d)?)?|(?<![\w.])\d{10}(?:\d{3})?(?![\w.])/g;
/** With the name of its field, if it is in JSON. */
const WORD = /("([^"]{1,60})": ?"?)?([^\s,"{}[\]]+)/g;
/** Two runs can give the same by chance, as a duration does. */
const SMALL_NUMBER = /^-?\d{1,4}(\.\d+)?$/;

/** Longer than a sweep, and no round number that a service would add to the present. */
const SAME_TIME_MS = 7 * 60_000;
const YEAR_MS = 365 * 24 * 3_600_000;

export interface MaskedState {
  readonly results: string;
  readonly rows: string[];
  /** One line for each masked value that stands in several rows, or that was there from the start. */
  readonly links: string[];
}

type Hide = (kind: string, identity?: string) => string;

export class Masks {
  /** Where a value has been masked, as `table.column`. */
  readonly places = new Set<string>();
  areIdsShifted = false;
  private readonly noisyFields = new Set<string>();
  private readonly steadyWords = new Set<string>();
  private readonly times = [{ ms: real.Date.now(), name: '<time>' }];

  /** From two runs of one order: what differs between them is random. */
  learn(first: EndState, second: EndState): void {
    const [ones, others] = [this.wordsIn(first), this.wordsIn(second)];
    for (const [word, field] of [...ones, ...others]) {
      if (ones.has(word) && others.has(word)) this.steadyWords.add(word);
      else this.noisyFields.add(field);
    }
  }

  apply({ arranged, results, rows }: EndState): MaskedState {
    const uses = new Map<string, string[]>();
    const lineOf = (row: Row, when = ''): string => {
      const columnsOf = new Map<string, Set<string>>();
      const cells = Object.keys(row.cells).map((column) => {
        const hide: Hide = (kind, identity) => {
          if (identity) columnsOf.set(identity, (columnsOf.get(identity) ?? new Set<string>()).add(column));
          this.places.add(`${row.source}.${column}`);
          return kind;
        };
        return `${column}=${this.withoutNoise(`${row.source}.${column}`, this.withoutKnown(row, column, hide), hide)}`;
      });
      const line = `${row.source}: ${cells.join(', ')}`;
      for (const [identity, columns] of columnsOf)
        uses.set(identity, [...(uses.get(identity) ?? []), `${[...columns].join(', ')} of ${when}(${line})`]);
      return line;
    };

    for (const row of arranged) lineOf(row, 'the arranged ');
    const lines = { results: lineOf(results), rows: rows.map((row) => lineOf(row)).sort() };
    const shared = [...uses.values()].filter(({ length }) => length > 1);
    return { ...lines, links: shared.map((places) => `one value is ${places.sort().join(' and ')}`).sort() };
  }

  private withoutKnown({ cells, counted }: Row, column: string, hide: Hide): string {
    const value = cells[column] ?? null;
    if (value === null) return 'NULL';
    const text = value
      .replace(UUID, (uuid) => hide('<uuid>', uuid.toLowerCase()))
      .replace(TIME, (time) => this.nameOfTime(time, hide))
      .replace(SHIFTED_ID, (id) => (this.areIdsShifted ? hide('<id>', id) : id));
    return counted[column] && text !== '<id>' ? hide('<id>', `${counted[column]}=${value}`) : text;
  }

  private withoutNoise(place: string, text: string, hide: Hide): string {
    return text.replace(WORD, (whole, start: string | undefined, name: string | undefined, word: string) => {
      const field = `${place}.${name ?? ''}`;
      if (!this.noisyFields.has(field) || /^(NULL|null|:)$/.test(word)) return whole;
      if (SMALL_NUMBER.test(word)) return (start ?? '') + hide('<random>');
      if (this.steadyWords.has(`${field} ${word}`)) return whole;
      return (start ?? '') + hide('<random>', word.length >= 8 && !word.includes('<') ? word : undefined);
    });
  }

  /** Each word with its field, and that field. */
  private wordsIn({ arranged, results, rows }: EndState): Map<string, string> {
    const words = [...arranged, results, ...rows].flatMap((row) =>
      Object.keys(row.cells).flatMap((column) =>
        [...this.withoutKnown(row, column, (kind) => kind).matchAll(WORD)].map(([, , name = '', word]) => {
          const field = `${row.source}.${column}.${name}`;
          return [`${field} ${word}`, field] as const;
        }),
      ),
    );
    return new Map(words);
  }

  /** Times that lie close together count as one. So a month more or less still shows. */
  private nameOfTime(text: string, hide: Hide): string {
    const isNumber = /^\d+$/.test(text);
    const ms = isNumber
      ? Number(text.padEnd(13, '0'))
      : real.Date.parse(text.replace(' ', 'T').replace(/(?<=:\d\d(\.\d+)?[+-]\d\d)$/, ':00'));
    if (isNumber && Math.abs(ms - real.Date.now()) > YEAR_MS) return text;
    if (Number.isNaN(ms)) return hide('<time>');

    const known = this.times.find((time) => Math.abs(time.ms - ms) < SAME_TIME_MS);
    if (known) return hide(known.name);
    const name = `<about-${new real.Date(ms).toISOString().slice(0, 16)}Z>`;
    this.times.push({ ms, name });
    return hide(name);
  }
}
