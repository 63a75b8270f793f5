import pg from 'pg';
import type { QueryRunner } from 'typeorm';
import { HARSH_KINDS, inOtherCase } from './harsh-values';
import { slotsOf, type Row, type Slot } from './slots';
import type { TableShape } from './table-shapes';

const ATTEMPTS_FOR_A_ROW = 400;
const ATTEMPTS_FOR_A_HARSH_ROW = 30;

/** A row, as the values of each slot. */
type Picks = (Row | undefined)[];

/**
 * Inserts rows that the table allows: a full one, one that repeats it wherever it may, one with every NULL that it
 * may have, and harsh ones. Returns why not, if it finds none. It needs an open transaction.
 */
export async function makeUpRows(runner: QueryRunner, table: TableShape): Promise<string | undefined> {
  const slots = await slotsOf(runner, table);
  const empty = slots.find(({ options }) => options.length === 0);
  if (empty) return `no value for ${empty.columns.join(', ')} is known`;

  const insertNear = inserter(runner, table, slots);
  const full = await insertNear(
    slots.map(({ options }) => options[0]),
    ATTEMPTS_FOR_A_ROW,
  );
  if (full instanceof Error) return full.message;

  const shifted = ({ options }: Slot, at: number, by: number): Row | undefined =>
    options[(options.indexOf(full[at] ?? {}) + by) % options.length];
  const twin = slots.map((slot, at) => shifted(slot, at, slot.isInKey ? 1 : 0));
  const sparse = slots.map((slot, at) => (slot.isNullable ? slot.options.at(-1) : shifted(slot, at, 2)));
  for (const row of [twin, sparse]) await insertNear(row, ATTEMPTS_FOR_A_ROW);

  const otherCase = slots.map(({ isText, columns: [name = ''] }, at) => {
    const value = full[at]?.[name];
    return isText && value ? { [name]: inOtherCase(value) } : undefined;
  });
  const harsh = HARSH_KINDS.map((kind) =>
    slots.map(({ harsh, columns: [name = ''] }) => (harsh?.[kind] ? { [name]: harsh[kind] } : undefined)),
  );
  // Rows that differ in one part of a key only are the ones that a tighter key refuses.
  const nearTwins = slots.flatMap((slot, at) =>
    (slot.isInKey ? [otherCase[at], shifted(slot, at, 1)] : []).map((value) =>
      slots.map((other) => (other === slot ? value : undefined)),
    ),
  );
  for (const changes of [...nearTwins, otherCase, ...harsh].filter((row) => row.some(Boolean))) {
    await insertNear(
      full.map((value, at) => changes[at] ?? value),
      ATTEMPTS_FOR_A_HARSH_ROW,
    );
  }
  return undefined;
}

/** Lets Postgres judge each attempt, and picks again for the columns that it complains of. */
function inserter(
  runner: QueryRunner,
  table: TableShape,
  slots: Slot[],
): (picks: Picks, attempts: number) => Promise<Picks | Error> {
  // Not Math.random, so that every run makes the same rows.
  let seed = 1;
  const random = (): number => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;

  return async (picks, attempts) => {
    for (let attempt = 1; ; attempt++) {
      const error = await tryInsert(runner, table.name, Object.assign({}, ...picks) as Row);
      if (!error) return picks;
      if (attempt === attempts) return error;

      const blamed = table.constraints[error.constraint ?? ''] ?? [];
      picks = slots.map(({ columns, options, isNullable }, at) => {
        if (blamed.length > 0 && !columns.some((name) => blamed.includes(name))) return picks[at];
        // A check on several columns often wants a NULL, or a value that it names, and those come first.
        if (isNullable && random() < 0.25) return options.at(-1);
        return options[Math.floor(random() ** 2 * options.length)];
      });
    }
  };
}

async function tryInsert(
  runner: QueryRunner,
  table: string,
  row: Row,
): Promise<pg.DatabaseError | undefined> {
  const literals = Object.values(row).map((value) =>
    typeof value === 'string' ? pg.escapeLiteral(value) : 'NULL',
  );
  const values =
    literals.length > 0 ? `(${Object.keys(row).join()}) VALUES (${literals.join()})` : 'DEFAULT VALUES';
  try {
    await runner.query(
      `SAVEPOINT strata_row; SET CONSTRAINTS ALL IMMEDIATE; INSERT INTO ${table} ${values}; RELEASE SAVEPOINT strata_row`,
    );
    return undefined;
  } catch (error) {
    await runner.query('ROLLBACK TO SAVEPOINT strata_row; RELEASE SAVEPOINT strata_row');
    return error as pg.DatabaseError;
  }
}
