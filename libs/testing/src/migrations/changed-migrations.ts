import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { Schema } from '@strata/persistence';
import { refuseInCi } from '../updating';
import { anyWalk } from './walk';

/**
 * Compares what each migration runs with its record in the folder. `UPDATE_MIGRATIONS=1` records only new ones,
 * so that a change to an old one cannot slip in beside them. That takes the migration's own name.
 */
export async function changedMigrations(schema: Schema, folder: string): Promise<string[]> {
  const accepted = acceptedNames();
  const today = new Map((await anyWalk(schema)).map(({ name, sql }) => [name, sql]));
  const recorded = readRecords(folder);
  const problems: string[] = [];

  for (const name of new Set([...today.keys(), ...recorded.keys()])) {
    const [was, is] = [recorded.get(name), today.get(name)];
    if (was !== undefined && is !== undefined && linesOf(was).join('\n') === linesOf(is).join('\n')) continue;

    const file = join(folder, `${encodeURIComponent(name)}.sql`);
    if (!accepted.includes(name) && !(was === undefined && accepted.length > 0)) {
      problems.push(describe(name, was, is, relative(process.cwd(), file)));
    } else if (is === undefined) {
      rmSync(file);
    } else {
      mkdirSync(folder, { recursive: true });
      writeFileSync(file, is);
    }
  }
  return problems;
}

function acceptedNames(): string[] {
  const names = process.env.UPDATE_MIGRATIONS;
  if (!names || names === '0') return [];
  refuseInCi('UPDATE_MIGRATIONS');
  return names.split(',');
}

function readRecords(folder: string): Map<string, string> {
  const files = existsSync(folder)
    ? readdirSync(folder)
        .sort()
        .filter((file) => file.endsWith('.sql'))
    : [];
  return new Map(
    files.map((file) => [decodeURIComponent(file.slice(0, -4)), readFileSync(join(folder, file), 'utf8')]),
  );
}

function describe(name: string, was: string | undefined, is: string | undefined, file: string): string {
  if (was === undefined) return `${name} is new. Run this test with UPDATE_MIGRATIONS=1, and commit ${file}.`;

  const problem =
    is === undefined
      ? `${name} is recorded in ${file}, and the app does not list it. It was removed or renamed.`
      : `${name} runs other SQL than ${file} records:\n${difference(linesOf(was), linesOf(is))}`;
  return `${problem}
A database that has run it will never see this change. Put it back as it was, and write a new migration.
If it has not shipped yet, run this test with UPDATE_MIGRATIONS=${name}.`;
}

/** The lines from the first that differs to the last. */
function difference(was: string[], is: string[]): string {
  while (was.length > 0 && was[0] === is[0]) [was, is] = [was.slice(1), is.slice(1)];
  while (was.length > 0 && was.at(-1) === is.at(-1)) [was, is] = [was.slice(0, -1), is.slice(0, -1)];
  return [...was.map((line) => `  was: ${line}`), ...is.map((line) => `  is:  ${line}`)].join('\n');
}

/** Indentation, empty lines and the kind of line ending make no change. */
function linesOf(sql: string): string[] {
  return sql
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
}
