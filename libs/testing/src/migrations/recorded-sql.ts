import { migrationsOf, nameOf, type Schema } from '@strata/persistence';
import { watchStatements } from '../taps/typeorm-statements';
import { inTransaction, onEmptyDatabase } from './empty-database';

/** What `addColumn` and its relatives ask before they write. It changes with TypeORM, and changes no schema. */
const TYPEORM_LOOK_UP =
  /^\s*SELECT .*(information_schema|"pg_\w+"|FROM current_(schema|database)\(\)|version\(\)$)/s;

/** For each migration, the SQL that its `up` runs on a database without rows. */
export function sqlOfMigrations(schema: Schema): Promise<Map<string, string>> {
  return onEmptyDatabase(async (runner) => {
    const print = valuePrinter(await runner.getCurrentDatabase());
    const texts = new Map<string, string>();

    for (const migration of migrationsOf(schema)) {
      const statements: string[] = [];
      const record = (sql: string, values: unknown): void => {
        const comment = Array.isArray(values) && values.length > 0 ? `\n-- with ${print(values)}` : '';
        if (!TYPEORM_LOOK_UP.test(sql)) statements.push(`${tidy(sql)}${comment}\n`);
      };
      await inTransaction(runner, 'commit', () =>
        watchStatements(runner, record, () => migration.up(runner)),
      );
      texts.set(nameOf(migration), statements.join('\n'));
    }
    return texts;
  });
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
