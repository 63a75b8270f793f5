import type { QueryRunner } from 'typeorm';
import type { ColumnShape } from './table-shapes';

/** A few values for every common type. Postgres says which of them a column's type takes. */
const COMMON = [
  ...[
    'abc',
    'de',
    'f',
    'ABC',
    'DE',
    'a@example.com',
    'b@example.com',
    'https://example.com/a',
    'ghijklmnopqrstuv',
  ],
  ...['{"a": 1}', '{}', '[]', '{1}', '{a}', '1', '2', '3', '0', '-1', '100', '0.5', 'true', 'false'],
  ...['2030-01-15 09:30:00+00', '2030-01-16 10:30:00+00', '2030-01-17 11:30:00+00', '2000-01-01 00:00:00+00'],
  ...[...'123456789abcdef'].map((last) => `00000000-0000-4000-8000-00000000000${last}`),
  ...['192.0.2.1', '192.0.2.2', '02:00:00:00:00:01', '(1,1)', '[1,2)', '[3,4)', 'a=>b'],
  ...['[2030-01-15,2030-01-16)', '[2030-01-17,2030-01-18)'],
];

const KEEP_FITTING = `
  CREATE OR REPLACE FUNCTION pg_temp.strata_fitting(candidates text[], type text) RETURNS SETOF text LANGUAGE plpgsql AS $$
  DECLARE candidate text;
  BEGIN
    FOREACH candidate IN ARRAY candidates LOOP
      BEGIN RETURN QUERY EXECUTE format('SELECT %L::%s::text', candidate, type); EXCEPTION WHEN OTHERS THEN END;
    END LOOP;
  END $$`;

/** For each column, values of its type that have a fair chance to meet its rules. */
export async function candidateValues(
  runner: QueryRunner,
  columns: ColumnShape[],
): Promise<Map<string, string[]>> {
  await runner.query(KEEP_FITTING);
  const values = new Map<string, string[]>();
  for (const { name, type, labels, rules } of columns) {
    const rows = (await runner.query('SELECT pg_temp.strata_fitting($1, $2) AS value', [
      labels.length > 0 ? labels : [...suggestedBy(rules), ...COMMON],
      type,
    ])) as { value: string }[];
    values.set(name, [...new Set(rows.map(({ value }) => value))]);
  }
  return values;
}

/** The texts in a rule, its numbers with their neighbours, and texts as long as those numbers. */
export function suggestedBy(rules: string): string[] {
  const texts = [...rules.matchAll(/'((?:[^']|'')*)'/g)].map(([, text = '']) => text.replaceAll("''", "'"));
  const numbers = (rules.match(/-?\b\d+(\.\d+)?\b/g) ?? []).map(Number);
  const lengths = numbers.filter((number) => Number.isInteger(number) && number > 0 && number <= 256);
  return [
    ...texts.flatMap((text) =>
      text.includes('%') ? ['a', 'b'].map((filler) => text.replaceAll('%', filler)) : text,
    ),
    ...numbers.flatMap((number) => [number, number + 1, number - 1].map(String)),
    ...lengths.flatMap((length) =>
      ['1', '2', 'a', 'b', 'A', 'B'].map((character) => character.repeat(length)),
    ),
  ];
}
