import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { format, resolveConfig } from 'prettier';
import type { Schema } from '@strata/persistence';
import { findDifference } from './difference';
import { migrationSource, namesFor, risksOf } from './migration-source';
import { withMigration } from './register';

const RECORD_IT = "When it is final, record it: run the app's repository tests with UPDATE_MIGRATIONS=1.";

/** Writes the migration that the mappings need, and lists it in app.ts. Returns what to tell the user. */
export async function generateMigration(appFolder: string, schema: Schema, name: string): Promise<string[]> {
  const names = namesFor(name, schema, Date.now());
  const module = `./persistence/migrations/${names.file}`;
  const [file, appFile] = [join(appFolder, 'src', `${module}.ts`), join(appFolder, 'src/app.ts')];
  const app = readFileSync(appFile, 'utf8');
  if (existsSync(file)) throw new Error(`${shown(file)} exists. Choose another name.`);
  if (new RegExp(`\\b${names.type}\\b`).test(app)) {
    throw new Error(`${shown(appFile)} already uses the name ${names.type}. Choose another.`);
  }

  const changes = await findDifference(schema);
  if (changes.up.length === 0) {
    throw new Error(
      'The migrations already fit the mappings, so nothing was written. ' +
        `A new mapping must be in schema.entities in ${shown(appFile)}.`,
    );
  }

  await writeFormatted(file, migrationSource(names, changes));
  const registered = withMigration(app, names.type, module);
  if (registered) await writeFormatted(appFile, registered);
  return [
    `Wrote ${shown(file)}`,
    registered
      ? `Listed it in ${shown(appFile)}, so the app runs it at its next start.`
      : `Import ${names.type} in ${shown(appFile)}, and add it to schema.migrations.`,
    ...risksOf(changes.up),
    ...(['test/shipped', 'src/persistence/shipped'].some((folder) => existsSync(join(appFolder, folder)))
      ? [RECORD_IT]
      : []),
  ];
}

async function writeFormatted(file: string, source: string): Promise<void> {
  const text = await format(source, { ...(await resolveConfig(file)), filepath: file });
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

const shown = (file: string): string => relative('.', file);
