import type { Schema } from '@strata/persistence';
import { holdsAllOf } from './column-types';
import { keyChanges } from './key-changes';
import type { ColumnShape, ForeignKey, TableShape } from './table-shapes';
import { anyWalk } from './walk';

/**
 * During a deployment, and after a rollback, the version before runs on the new schema. This names each change
 * after which its reads or writes can fail.
 */
export async function unsafeMigrations(schema: Schema): Promise<string[]> {
  const steps = await anyWalk(schema);
  return steps.flatMap(({ name, tables, objects }, index) => {
    const before = steps[index - 1] ?? { tables: [], objects: [] };
    return [
      ...before.tables.flatMap((table) => changesTo(table, namesakeIn(tables, table))),
      ...before.objects
        .filter((object) => !objects.includes(object))
        .map((object) => `the ${object} is gone`),
    ].map((change) => `${name} can break the version before it: ${change}`);
  });
}

function changesTo(old: TableShape, table: TableShape | undefined): string[] {
  if (!table) return [`the ${old.isView ? 'view' : 'table'} ${old.name} is gone`];

  const ofKeys = keyChanges(old, table);
  const ofColumns = [
    ...old.columns,
    ...table.columns.filter((column) => !namesakeIn(old.columns, column)),
  ].flatMap((column) => {
    const change = changeTo(namesakeIn(old.columns, column), namesakeIn(table.columns, column));
    const place = `${old.name}.${column.name}`;
    const ofKey = ofKeys.filter((line) => line.startsWith(`${place} `));
    return change ? [`${place} ${change}`, ...ofKey] : ofKey;
  });
  const newRules = table.foreignKeys
    .filter((key) => !old.foreignKeys.some((known) => isSameKey(known, key)))
    .filter(({ columns }) => columns.every((name) => namesakeIn(old.columns, { name })))
    .map(({ columns, parent }) => `${old.name}.${columns.join()} must be found in ${parent}`);
  // A key on one column has its place among the columns.
  return [...new Set([...ofColumns, ...ofKeys, ...newRules])];
}

function isSameKey(known: ForeignKey, key: ForeignKey): boolean {
  const hasSameParent = known.parentId === key.parentId || known.parent === key.parent;
  return (
    hasSameParent &&
    known.columns.join() === key.columns.join() &&
    known.parentColumns.join() === key.parentColumns.join()
  );
}

function changeTo(old: ColumnShape | undefined, column: ColumnShape | undefined): string | undefined {
  if (!column) return 'is gone';
  if (isRequired(column) && !(old && isRequired(old))) return 'needs a value in every insert';
  if (!old) return undefined;
  if (old.isNullable && !column.isNullable) return 'refuses NULL';
  if (column.isGenerated && !old.isGenerated) return 'can no longer be written';
  if (!holdsAllOf(old.labels.length > 0 && column.type === 'text' ? 'text' : old.type, column.type))
    return `was ${old.type}, and is ${column.type}`;
  if (column.labels.length > 0 && old.labels.some((label) => !column.labels.includes(label)))
    return 'has lost a value of its enum';
  return column.rules && !old.rules ? `must meet ${column.rules}` : undefined;
}

function isRequired({ isNullable, filledWith }: ColumnShape): boolean {
  return !isNullable && filledWith === null;
}

function namesakeIn<Item extends { name: string }>(
  items: readonly Item[],
  { name }: { name: string },
): Item | undefined {
  return items.find((item) => item.name === name);
}
