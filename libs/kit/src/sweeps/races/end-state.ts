import { inspect } from 'node:util';
import { readCatalogue } from '../../postgres/catalogue';
import type { KitConnection } from '../../postgres/kit-connection';
import { statusOf } from '../reply';
import { actorName } from './step-table';

/** The actors' results and the rows of every table. It is the outcome of a scenario that observes nothing itself. */
export type Snapshot = readonly { readonly source: string; readonly cells: Record<string, string | null> }[];

const UUID = /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/gi;
const TIME = /\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d(:\d\d)?)?/g;

/** Reads the schema once, and returns how to take a snapshot. Generated values differ by order, so they are masked. */
export async function prepareSnapshots(
  connection: KitConnection,
): Promise<(results: readonly unknown[]) => Promise<Snapshot>> {
  const { tables } = await readCatalogue(connection);
  const cells = '(SELECT json_object_agg(key, value) FROM json_each_text(to_json(whole_row.*)))';
  const sql = tables
    .map(({ rows }, at) => `SELECT ${at} AS at, ${cells} AS cells FROM ${rows} AS whole_row`)
    .join(' UNION ALL ');

  return async (results) => {
    const rows = await connection.query<{ at: number; cells: Record<string, string | null> }>(sql);
    const byActor = results.map((result, index) => [actorName(index), describeResult(result)] as const);
    return [
      { source: 'results', cells: masked(Object.fromEntries(byActor), []) },
      ...rows.map(({ at, cells }) => ({
        source: tables[at]?.name.replace(/^public\./, '') ?? '',
        cells: masked(cells, tables[at]?.countedColumns ?? []),
      })),
    ];
  };
}

/** One line for each row, in a fixed order, without the columns named as `table.column`. */
export function linesOf(snapshot: Snapshot, noise: ReadonlySet<string>): string[] {
  return snapshot
    .map(({ source, cells }) => {
      const kept = Object.entries(cells).filter(([column]) => !noise.has(`${source}.${column}`));
      return `${source}: ${kept.map(([column, value]) => `${column}=${value ?? 'NULL'}`).join(', ')}`;
    })
    .sort();
}

/** The columns that differ between two runs of one order, such as a random token. */
export function noiseBetween(first: Snapshot, second: Snapshot): string[] {
  const valuesIn = (snapshot: Snapshot, table: string, column: string): string =>
    JSON.stringify(snapshot.flatMap(({ source, cells }) => (source === table ? [cells[column]] : [])).sort());

  return first.flatMap(({ source, cells }) =>
    Object.keys(cells)
      .filter((column) => valuesIn(first, source, column) !== valuesIn(second, source, column))
      .map((column) => `${source}.${column}`),
  );
}

export function describeResult(result: unknown): string {
  if (Array.isArray(result)) return `[${result.map(describeResult).join(', ')}]`;
  const text = inspect(statusOf(result) ?? result, { depth: 6, breakLength: Infinity, compact: true });
  return text.replace(/\bid: '?\d+'?/g, 'id: <id>');
}

function masked(cells: Snapshot[number]['cells'], generated: readonly string[]): Snapshot[number]['cells'] {
  const mask = (column: string, value: string): string =>
    generated.includes(column) ? '<id>' : value.replace(UUID, '<uuid>').replace(TIME, '<time>');
  return Object.fromEntries(
    Object.entries(cells).map(([column, value]) => [column, value === null ? null : mask(column, value)]),
  );
}
