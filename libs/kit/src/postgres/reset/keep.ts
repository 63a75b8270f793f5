import { misuse } from '../../core/misuse';
import type { Catalogue, Table } from '../catalogue';

/** Kept by default: those of TypeORM, Sequelize, Knex, node-pg-migrate, Drizzle and Prisma. */
export const MIGRATION_TABLES = [
  'migrations',
  'SequelizeMeta',
  'knex_migrations',
  'knex_migrations_lock',
  'pgmigrations',
  '__drizzle_migrations',
  '_prisma_migrations',
] as const;

/** The catalogue without the kept tables and their sequences. */
export function withoutKept({ tables, sequences, ...others }: Catalogue, keep: readonly string[]): Catalogue {
  const kept = tables.filter((table) => keep.some((name) => isNamed(table, name))).map(({ name }) => name);
  return {
    tables: tables.filter(({ name }) => !kept.includes(name)),
    sequences: sequences.filter(({ owner }) => !kept.includes(owner ?? '')),
    ...others,
  };
}

export function requireKeptTables({ tables }: Catalogue, keep: readonly string[]): void {
  const unknown = keep.find((name) => !tables.some((table) => isNamed(table, name)));
  if (unknown === undefined) return;
  throw misuse(
    `\`keep\` names ${unknown}, and the migrations make no such table.`,
    'the name is misspelt, or its letter case differs.',
    `remove it, or use one of these: ${tables.map(({ name }) => name).join(', ')}.`,
  );
}

/** With or without its schema, and each part with or without quotes. */
function isNamed({ parts: [schema, table] }: Table, name: string): boolean {
  const spellings = (part: string): string[] => [part, `"${part.replaceAll('"', '""')}"`];
  const prefixes = ['', ...spellings(schema).map((spelling) => `${spelling}.`)];
  return prefixes.some((prefix) => spellings(table).some((spelling) => prefix + spelling === name));
}
