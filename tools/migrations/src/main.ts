// The migration targets of every app: main.ts ACTION APP [options]
import { join } from 'node:path';
import { createInterface } from 'node:readline/promises';
import { parseArgs } from 'node:util';
import { loadDotEnv, WORKSPACE } from '@strata/launcher';
import type { Schema } from '@strata/persistence';
import { listMigrations, revertMigration, runMigrations } from './actions';
import { withAppDatabase, type AppDatabase } from './app-database';
import { generateMigration } from './generate';

async function main(): Promise<string[]> {
  const { positionals, values } = parseArgs({
    allowPositionals: true,
    options: { name: { type: 'string' }, confirm: { type: 'string' } },
  });
  const [action, app = '', ...extra] = positionals;
  if (extra.length > 0) throw new Error(`"${extra.join(' ')}" is not an option. Use --name= or --confirm=.`);
  const folder = join(WORKSPACE, 'apps', app);
  const schema = schemaOf(folder);
  if (action === 'generate') return generateMigration(folder, schema, values.name ?? '');

  loadDotEnv(WORKSPACE);
  return withAppDatabase(app, { create: action === 'run' }, (database) => {
    console.log(`Database ${database.description}`);
    if (action === 'run') return runMigrations(database, schema);
    if (action === 'list') return listMigrations(database, schema);
    return revertMigration(database, schema, async (question) => values.confirm ?? ask(question, database));
  });
}

function schemaOf(folder: string): Schema {
  const file = join(folder, 'src/app.ts');
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- which app is known only now
  const exported = Object.values(require(file) as Record<string, { schema?: Schema } | undefined>);
  const schema = exported.find((value) => value?.schema)?.schema;
  if (!schema) throw new Error(`${file} exports no app with a schema, so there is nothing to migrate.`);
  return schema;
}

async function ask(question: string, { name }: AppDatabase): Promise<string> {
  if (!process.stdin.isTTY) throw new Error(`${question} To go on, add --confirm=${name}`);
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  return terminal
    .question(`${question}\nTo go on, type the database's name: `)
    .finally(() => terminal.close());
}

main().then(
  (lines) => console.log(lines.join('\n')),
  (error: NodeJS.ErrnoException) => {
    console.error(error.message || error.code);
    process.exitCode = 1;
  },
);
