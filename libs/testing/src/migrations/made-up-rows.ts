import type pg from 'pg';
import type { QueryRunner } from 'typeorm';
import { candidateValues } from './candidate-values';
import type { TableShape } from './table-shapes';

const ATTEMPTS_FOR_A_ROW = 400;

/** Values by column. A column that is left out gets its default. */
type Row = Record<string, string | null | undefined>;

/** Columns that get their values together, which is one column or one foreign key. */
interface Slot {
  readonly columns: string[];
  readonly options: Row[];
  readonly isNullable: boolean;
  readonly isUnique: boolean;
}

/**
 * Inserts up to three rows that the table allows: a full one, one that repeats it wherever it may, and one with
 * other values and every NULL that it may have. Returns why not, if it finds none. It needs an open transaction.
 */
export async function makeUpRows(runner: QueryRunner, table: TableShape): Promise<string | undefined> {
  const slots = await slotsOf(runner, table);
  const empty = slots.find(({ options }) => options.length === 0);
  if (empty) return `no value for ${empty.columns.join(', ')} is known`;

  const full = await insertNear(
    runner,
    table,
    slots,
    slots.map(() => 0),
  );
  if (full instanceof Error) return full.message;

  const twin = slots.map(({ isUnique }, at) => (full[at] ?? 0) + (isUnique ? 1 : 0));
  await insertNear(runner, table, slots, twin);
  const sparse = slots.map(({ isNullable, options }, at) =>
    isNullable ? options.length - 1 : (full[at] ?? 0) + 2,
  );
  await insertNear(runner, table, slots, sparse);
  return undefined;
}

async function slotsOf(runner: QueryRunner, { columns, foreignKeys }: TableShape): Promise<Slot[]> {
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
      isUnique: own.some(({ isUnique }) => isUnique),
    };
  };

  const slots: Slot[] = [];
  const plain = columns.filter(({ name }) => !foreignKeys.some((key) => key.columns.includes(name)));
  const values = await candidateValues(runner, plain);
  for (const { name, hasDefault } of plain) {
    const options = (values.get(name) ?? []).map((value) => ({ [name]: value }));
    slots.push(slotOf([name], hasDefault ? [{}, ...options] : options));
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

/** Lets Postgres judge each attempt, and picks again for the columns that it complains of. Returns the picks. */
async function insertNear(
  runner: QueryRunner,
  table: TableShape,
  slots: Slot[],
  picks: number[],
): Promise<number[] | Error> {
  // Not Math.random, so that every run makes the same rows.
  let seed = 1;
  const random = (): number => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;

  for (let attempt = 1; ; attempt++) {
    const row = Object.assign(
      {},
      ...slots.map(({ options }, at) => options[(picks[at] ?? 0) % options.length]),
    ) as Row;
    const error = await tryInsert(runner, table.name, row);
    if (!error) return picks;
    if (attempt === ATTEMPTS_FOR_A_ROW) return error;

    const blamed = table.constraints[error.constraint ?? ''] ?? [];
    picks = slots.map(({ columns, options, isNullable }, at) => {
      if (blamed.length > 0 && !columns.some((name) => blamed.includes(name))) return picks[at] ?? 0;
      // A check on several columns often wants a NULL, or a value that it names, and those come first.
      if (isNullable && random() < 0.25) return options.length - 1;
      return Math.floor(random() ** 2 * options.length);
    });
  }
}

async function tryInsert(
  runner: QueryRunner,
  table: string,
  row: Row,
): Promise<pg.DatabaseError | undefined> {
  const names = Object.keys(row);
  const values =
    names.length > 0
      ? `(${names.join()}) VALUES (${names.map((_name, at) => `$${at + 1}`).join()})`
      : 'DEFAULT VALUES';
  await runner.query('SAVEPOINT strata_row; SET CONSTRAINTS ALL IMMEDIATE');
  try {
    await runner.query(`INSERT INTO ${table} ${values}`, Object.values(row));
    await runner.query('RELEASE SAVEPOINT strata_row');
    return undefined;
  } catch (error) {
    await runner.query('ROLLBACK TO SAVEPOINT strata_row; RELEASE SAVEPOINT strata_row');
    return error as pg.DatabaseError;
  }
}
