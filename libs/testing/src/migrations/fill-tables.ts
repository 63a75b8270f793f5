import type { QueryRunner } from 'typeorm';
import { makeUpRows } from './made-up-rows';
import type { TableShape } from './table-shapes';

/** Parents get rows before their children. Returns the tables that stay empty, each with the reason. */
export async function fillEmptyTables(
  runner: QueryRunner,
  tables: TableShape[],
): Promise<Map<string, string>> {
  const waiting: TableShape[] = [];
  for (const table of tables) {
    if (!table.isView && (await isEmpty(runner, table))) waiting.push(table);
  }

  const unfilled = new Map<string, string>();
  const waitsFor = ({ name, foreignKeys, columns }: TableShape, evenIfNullable: boolean): boolean =>
    foreignKeys.some(
      (key) =>
        key.parent !== name &&
        waiting.some((other) => other.name === key.parent) &&
        (evenIfNullable || !columns.some((column) => column.isNullable && key.columns.includes(column.name))),
    );
  while (waiting.length > 0) {
    const next =
      waiting.find((table) => !waitsFor(table, true)) ?? waiting.find((table) => !waitsFor(table, false));
    const [table] = waiting.splice(next ? waiting.indexOf(next) : 0, 1) as [TableShape];
    const why = await makeUpRows(runner, table);
    if (await isEmpty(runner, table))
      unfilled.set(table.name, why ?? 'a trigger, rule or policy hides what is inserted');
  }
  return unfilled;
}

async function isEmpty(runner: QueryRunner, { name }: TableShape): Promise<boolean> {
  return ((await runner.query(`SELECT FROM ${name} LIMIT 1`)) as unknown[]).length === 0;
}
