import type { QueryRunner } from 'typeorm';
import { candidateValues } from './candidate-values';
import { harshValues, isText, type HarshValues } from './harsh-values';
import type { TableShape } from './table-shapes';

/** Values by column. A column that is left out gets its default. */
export type Row = Record<string, string | null | undefined>;

/** Columns that get their values together, which is one column or one foreign key. */
export interface Slot {
  readonly columns: string[];
  readonly options: Row[];
  readonly isNullable: boolean;
  /** It is part of a unique key. */
  readonly isInKey: boolean;
  readonly isText?: boolean;
  readonly harsh?: HarshValues;
}

export async function slotsOf(
  runner: QueryRunner,
  { name: table, columns, foreignKeys, uniqueKeys }: TableShape,
): Promise<Slot[]> {
  const slotOf = (names: string[], options: Row[]): Slot => {
    const own = columns.filter(({ name }) => names.includes(name));
    const nullable = own.filter(({ isNullable }) => isNullable);
    const nulls =
      nullable.length > 0
        ? [{ ...options[0], ...Object.fromEntries(nullable.map(({ name }) => [name, null])) }]
        : [];
    return {
      columns: names,
      options: [...options, ...nulls],
      isNullable: nulls.length > 0,
      isInKey: uniqueKeys.some((key) => key.columns.some((name) => names.includes(name))),
    };
  };

  const slots: Slot[] = [];
  const plain = columns.filter(
    ({ name, isGenerated }) => !isGenerated && !foreignKeys.some((key) => key.columns.includes(name)),
  );
  const values = await candidateValues(runner, plain);
  for (const column of plain) {
    const { name, filledWith, baseType } = column;
    const fitting = values.get(name) ?? [];
    const options = fitting.map((value) => ({ [name]: value }));
    // A number of our own could be the one that the sequence gives to the migration.
    const isCounted = filledWith?.startsWith('nextval(');
    slots.push({
      ...slotOf([name], filledWith === null ? options : [{}, ...options]),
      ...(isCounted
        ? { isInKey: false }
        : { isText: isText(baseType), harsh: harshValues(table, column, fitting) }),
    });
  }
  for (const { parent, columns: names, parentColumns } of foreignKeys) {
    const parents = (await runner.query(
      `SELECT ARRAY[${parentColumns.map((name) => `${name}::text`).join()}] AS key FROM ${parent}
       WHERE ROW(${parentColumns.join()}) IS NOT NULL LIMIT 5`,
    )) as { key: string[] }[];
    slots.push(
      slotOf(
        names,
        parents.map(({ key }) => Object.fromEntries(names.map((name, at) => [name, key[at]]))),
      ),
    );
  }
  return slots;
}
