import { seeingAllRows, type Catalogue, type Table } from '../catalogue';
import type { KitConnection } from '../kit-connection';
import type { Baseline } from './baseline';

/** Deleted rows stay in a table's file, and slow every scan. Past this much growth, TRUNCATE is cheaper. */
const BLOAT_BYTES = 256 * 1024;

interface State {
  /** For each table, a text that changes with every write, and is empty for an empty table. */
  readonly marks: string[];
  readonly sizes: number[];
  /** Changes when a materialized view is refreshed. */
  readonly views: string;
}

/** Brings the rows and sequences back to a baseline. It writes only to tables that have changed. */
export class Restorer {
  private readonly look: string;
  private readonly setSequences: string;
  /** As the last restore left it. */
  private clean: State | undefined;

  constructor(
    private readonly connection: KitConnection,
    private readonly catalogue: Catalogue,
    private readonly baseline: Baseline,
  ) {
    const { tables, sequences, views } = catalogue;
    const marks = tables.map((table) =>
      this.isSeeded(table)
        ? `(SELECT concat(count(*), ':', sum(xmin::text::bigint)) FROM ${table.rows})`
        : `coalesce((SELECT 'rows' FROM ${table.rows} LIMIT 1), '')`,
    );
    const sizes = tables.map(({ name, rows }) =>
      name === rows
        ? `(SELECT coalesce(sum(pg_relation_size(relid)), 0) FROM pg_partition_tree(${connection.literal(name)}))`
        : `pg_relation_size(${connection.literal(name)})`,
    );
    const files = views.map(({ name }) => `pg_relation_filenode(${connection.literal(name)})`);
    this.look = `SELECT json_build_object('marks', ARRAY[${marks.join()}]::text[], 'sizes', ARRAY[${sizes.join()}]::bigint[],
      'views', ARRAY[${files.join()}]::text[]::text)::text`;
    this.setSequences = `SELECT ARRAY[${sequences
      .map(
        ({ name, start }) =>
          `setval(${connection.literal(name)}, ${baseline.sequences[name] ?? `${start}, false`})`,
      )
      .join()}]::bigint[]`;
  }

  async run(): Promise<void> {
    const { tables, views } = this.catalogue;
    const { clean } = this;
    const now = await this.stateAfter([]);
    const cleanMark = (table: Table, at: number): string | undefined =>
      this.isSeeded(table) ? clean?.marks[at] : '';
    const cleanSize = (table: Table, at: number): number =>
      this.isSeeded(table) ? (clean?.sizes[at] ?? Infinity) : 0;

    const changed = tables.filter((table, at) => now.marks[at] !== cleanMark(table, at));
    const isBloated = tables.some((table, at) => (now.sizes[at] ?? 0) > cleanSize(table, at) + BLOAT_BYTES);
    const areViewsStale = views.length > 0 && now.views !== clean?.views;
    if (changed.length === 0 && !isBloated && !areViewsStale) return;

    // Seeded rows may refer to each other, so they go and come back together.
    const redone = isBloated || changed.some((table) => this.isSeeded(table)) ? tables : changed;
    const switches = redone.flatMap((table) => table.switches);
    this.clean = await this.stateAfter([
      ...switches.map(([off]) => off),
      ...(isBloated ? [truncateIfPossible(tables)] : []),
      inOneStatement(redone.map(({ rows }) => `DELETE FROM ${rows}`)),
      inOneStatement(redone.filter((table) => this.isSeeded(table)).map((table) => this.insertInto(table))),
      // A table with checks still pending cannot be altered.
      'SET CONSTRAINTS ALL IMMEDIATE',
      ...switches.map(([, on]) => on),
      ...views.map(
        ({ name, isPopulated }) => `REFRESH MATERIALIZED VIEW ${name} WITH ${isPopulated ? '' : 'NO'} DATA`,
      ),
    ]);
  }

  private async stateAfter(statements: string[]): Promise<State> {
    const script = seeingAllRows(this.catalogue.tables, ...statements, this.setSequences, this.look);
    return JSON.parse(await this.connection.value(...script)) as State;
  }

  private isSeeded({ name }: Table): boolean {
    return Boolean(this.baseline.rows[name]);
  }

  private insertInto({ name, columns }: Table): string {
    const rows = `unnest(${this.connection.literal(this.baseline.rows[name] ?? '{}')}::${name}[])`;
    return `INSERT INTO ${name} ${columns && `(${columns})`} OVERRIDING SYSTEM VALUE SELECT ${columns} FROM ${rows}`;
  }
}

/** Foreign keys are checked at the end of a statement, so the order of the tables does not matter. */
function inOneStatement(writes: string[]): string {
  return writes.length > 0
    ? `WITH ${writes.map((sql, at) => `strata_${at} AS (${sql})`).join(', ')} SELECT`
    : '';
}

/** It is not possible while a transaction has read one of the tables, or a kept table refers to one. */
function truncateIfPossible(tables: readonly Table[]): string {
  const list = tables.map(({ rows }) => rows).join(', ');
  return `DO $strata$ BEGIN LOCK ${list} NOWAIT; TRUNCATE ${list};
    EXCEPTION WHEN lock_not_available OR feature_not_supported THEN END $strata$`;
}
