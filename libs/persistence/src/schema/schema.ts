import type { MigrationInterface } from 'typeorm';

/** One change to the tables: a TypeORM migration that can also ask for a commit after it. */
export interface Migration extends MigrationInterface {
  /** Commits before the next migration starts, which a new enum value needs before it can be used. */
  readonly commitAfter?: boolean;
}

/** An app's tables: the migrations that make them, and the mappings that read them. */
export interface Schema {
  readonly entities: readonly (new () => object)[];
  readonly migrations: readonly (new () => Migration)[];
}

/** The name under which TypeORM records a migration: its `name`, or else that of its class. */
export function nameOf(migration: Migration): string {
  return migration.name ?? migration.constructor.name;
}

/** In the order in which TypeORM runs them: by the timestamp that ends each name. */
export function migrationsOf({ migrations }: Schema): Migration[] {
  const timestamp = (migration: Migration): number => Number(nameOf(migration).slice(-13));
  return migrations.map((Migration) => new Migration()).sort((a, b) => timestamp(a) - timestamp(b));
}
