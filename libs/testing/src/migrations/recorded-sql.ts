import type { Migration } from '@strata/persistence';
import type { QueryRunner } from 'typeorm';
import { watchStatements } from '../taps/typeorm-statements';

/** What `addColumn` and its relatives ask before they write. It changes with TypeORM, and changes no schema. */
const TYPEORM_LOOK_UP =
  /^\s*SELECT .*(information_schema|"pg_\w+"|FROM current_(schema|database)\(\)|version\(\)$)/s;

/** Gives a function that runs a migration's `up`, and returns the SQL that it sent. */
export async function sqlRecorder(runner: QueryRunner): Promise<(migration: Migration) => Promise<string>> {
  const print = valuePrinter(await runner.getCurrentDatabase());
  return async (migration) => {
    const statements: string[] = [];
    const record = (sql: string, values: unknown): void => {
      const comment = Array.isArray(values) && values.length > 0 ? `\n-- with ${print(values)}` : '';
      if (!TYPEORM_LOOK_UP.test(sql)) statements.push(`${tidy(sql)}${comment}\n`);
    };
    await watchStatements(runner, record, () => migration.up(runner));
    return statements.join('\n');
  };
}

/** Leaves out what differs from run to run: the time, and the name of the database. */
function valuePrinter(database: string | undefined): (values: unknown[]) => string {
  const start = Date.now();
  const steady = (value: unknown): unknown => {
    if (value instanceof Date && value.getTime() >= start && value.getTime() <= Date.now()) return '(now)';
    if (typeof value === 'bigint') return String(value);
    return value === database ? '(this database)' : value;
  };
  return (values) => JSON.stringify(values.map(steady));
}

/** Without the indentation of the source file. */
function tidy(sql: string): string {
  const lines = sql.replace(/^\s*\n|[\s;]+$/g, '').split(/\r?\n/);
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return `${lines.map((line) => line.slice(indent).trimEnd()).join('\n')};`;
}
