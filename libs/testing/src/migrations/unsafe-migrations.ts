import { migrationsOf, nameOf, type Schema } from '@strata/persistence';
import { inTransaction, onEmptyDatabase } from './empty-database';
import { tableShapes, type ColumnShape, type TableShape } from './table-shapes';

const WHOLE_NUMBERS = ['smallint', 'integer', 'bigint'];

/**
 * During a deployment, and after a rollback, the version before runs on the new schema. This names each change
 * after which its reads or writes can fail.
 */
export function unsafeMigrations(schema: Schema): Promise<string[]> {
  return onEmptyDatabase(async (runner) => {
    const problems: string[] = [];
    let before: TableShape[] = [];
    for (const migration of migrationsOf(schema)) {
      await inTransaction(runner, 'commit', () => migration.up(runner));
      const after = await tableShapes(runner);
      const changes = before.flatMap((table) => changesTo(table, namesakeIn(after, table)));
      problems.push(
        ...changes.map((change) => `${nameOf(migration)} can break the version before it: ${change}`),
      );
      before = after;
    }
    return problems;
  });
}

function changesTo(old: TableShape, table: TableShape | undefined): string[] {
  if (!table) return [`the table ${old.name} is gone`];

  const ofColumns = [
    ...old.columns,
    ...table.columns.filter((column) => !namesakeIn(old.columns, column)),
  ].flatMap((column) => {
    const change = changeTo(namesakeIn(old.columns, column), namesakeIn(table.columns, column));
    return change ? `${old.name}.${column.name} ${change}` : [];
  });
  const newRules = table.foreignKeys
    .filter((key) => !old.foreignKeys.some((known) => JSON.stringify(known) === JSON.stringify(key)))
    .filter(({ columns }) => columns.every((name) => namesakeIn(old.columns, { name })))
    .map(({ columns, parent }) => `${old.name}.${columns.join()} must be found in ${parent}`);
  return [...ofColumns, ...newRules];
}

function changeTo(old: ColumnShape | undefined, column: ColumnShape | undefined): string | undefined {
  if (!column) return 'is gone';
  if (isRequired(column) && !(old && isRequired(old))) return 'needs a value in every insert';
  if (!old) return undefined;
  if (old.isNullable && !column.isNullable) return 'refuses NULL';
  if (!holdsAllOf(old.type, column.type)) return `was ${old.type}, and is ${column.type}`;
  if (old.labels.some((label) => !column.labels.includes(label))) return 'has lost a value of its enum';
  if (column.isUnique && !old.isUnique) return 'refuses duplicates';
  return column.rules && !old.rules ? `must meet ${column.rules}` : undefined;
}

function isRequired({ isNullable, hasDefault }: ColumnShape): boolean {
  return !isNullable && !hasDefault;
}

function holdsAllOf(oldType: string, type: string): boolean {
  const [oldName, oldSize, oldScale] = partsOf(oldType);
  const [name, size, scale] = partsOf(type);
  if (name === oldName) return size >= oldSize && (scale === oldScale || size === Infinity);
  return WHOLE_NUMBERS.includes(oldName) && WHOLE_NUMBERS.indexOf(name) > WHOLE_NUMBERS.indexOf(oldName);
}

/** `numeric(20,2)` has a name, a size and a scale. `text` is a `character varying` of any size. */
function partsOf(type: string): [name: string, size: number, scale: string | undefined] {
  const [limits = '', size = 'Infinity', scale] = /\((\d+)(?:,(\d+))?\)/.exec(type) ?? [];
  return [type.replace(limits, '').replace('character varying', 'text'), Number(size), scale];
}

function namesakeIn<Item extends { name: string }>(
  items: readonly Item[],
  { name }: { name: string },
): Item | undefined {
  return items.find((item) => item.name === name);
}
