import type { TableShape, UniqueKey } from './table-shapes';

const DIFFERS_EACH_TIME = /nextval\(|random|uuid/;

/** The unique keys that refuse what the version before writes, and those that it can no longer name. */
export function keyChanges(old: TableShape, table: TableShape): string[] {
  const tighter = table.uniqueKeys.filter(
    (key) => !old.uniqueKeys.some((known) => implies(known, key)) && !sparesOldInserts(key, old, table),
  );
  const gone = old.uniqueKeys.filter(
    (known) =>
      !table.isView &&
      known.columns.every((name) => table.columns.some((column) => column.name === name)) &&
      !table.uniqueKeys.some((key) => key.parts.length === known.parts.length && standsFor(key, known)),
  );
  return [
    ...tighter.map(({ parts }) => `${old.name}.${parts.join()} refuses duplicates`),
    ...gone.map(({ parts }) => `${old.name}.${parts.join()} has lost its key, which ON CONFLICT can name`),
  ];
}

function standsFor(key: UniqueKey, known: UniqueKey): boolean {
  return known.parts.every((part) => key.parts.includes(part)) && coversRowsOf(key, known);
}

/** Rows that differ in `lower(email)` differ in `email` too, and in any key that has more parts. */
function implies(known: UniqueKey, key: UniqueKey): boolean {
  return (
    coversRowsOf(known, key) &&
    (known.refusesTwoNulls || !key.refusesTwoNulls) &&
    [known.parts, known.columns].some((parts) => parts.every((part) => key.parts.includes(part)))
  );
}

function coversRowsOf(key: UniqueKey, other: UniqueKey): boolean {
  return key.condition === null || key.condition === other.condition;
}

/** The version before leaves a new column to Postgres, so there it is NULL, or has its default. */
function sparesOldInserts(key: UniqueKey, old: TableShape, table: TableShape): boolean {
  return table.columns.some(({ name, filledWith }) => {
    if (old.columns.some((column) => column.name === name)) return false;
    if (filledWith === 'false') return key.condition === name;
    if (filledWith !== null) return key.parts.includes(name) && DIFFERS_EACH_TIME.test(filledWith);
    const makesNull = (sql: string): boolean =>
      sql.split(/[\s(),:]+/).includes(name) && !/COALESCE|CASE|IS NULL|DISTINCT| OR /.test(sql);
    return makesNull(key.condition ?? '') || (!key.refusesTwoNulls && key.parts.some(makesNull));
  });
}
