import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { filesIn, RELEASES, ROOT, run, type Release } from '@strata/scratch';

type Name = 'shop' | 'notes';
type Files = Map<string, string>;

/** docs/package.md, as it is today or as it was released. */
export function packagePage(release?: Release): string {
  return release
    ? run(ROOT, ['git', 'show', `${release}:docs/package.md`])
    : readFileSync(join(ROOT, 'docs/package.md'), 'utf8');
}

/** The files that the page shows for one of its two projects. */
export function exampleOf(project: Name, release?: Release): Files {
  const own = [...filesIn(packagePage(release))].filter(([path]) => path.startsWith(`${project}/`));
  if (own.length === 0) throw new Error(`docs/package.md shows no file of ${project}.`);
  return new Map(own.map(([path, text]) => [path.slice(project.length + 1), text]));
}

/** Each released form that differs from today's, and then today's. The first release had neither project. */
export function everyExampleOf(project: 'notes'): Files[] {
  const today = exampleOf(project);
  const released = RELEASES.slice(1).map((release) => exampleOf(project, release));
  return [...released.filter((files) => !isDeepStrictEqual(files, today)), today];
}
