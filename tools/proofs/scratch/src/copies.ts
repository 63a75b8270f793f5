import { appendFileSync, cpSync, existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run } from './scratch';

/** Oldest first. Programs written for any of them, and data stored by it, must keep working. */
export const RELEASES = ['db91e78', '3800988'] as const;
export type Release = (typeof RELEASES)[number];

/** What a fresh clone would hold if the working tree were committed to `main`. */
export function freshClone(scratch: string, name = 'strata'): string {
  const clone = join(scratch, name);
  mkdirSync(clone);
  const files = run(ROOT, ['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard']).split(
    '\0',
  );
  for (const file of files.filter((name) => name && existsSync(join(ROOT, name)))) {
    cpSync(join(ROOT, file), join(clone, file));
  }

  run(clone, ['git', 'init', '--initial-branch=main']);
  commitAll(clone);
  return clone;
}

export function commitAll(clone: string): void {
  const author = ['user.name=Check', 'user.email=check@example.com', 'commit.gpgsign=false'];
  run(clone, ['git', 'add', '--all']);
  run(clone, ['git', ...author.flatMap((setting) => ['-c', setting]), 'commit', '--message=Check']);
}

/** Writes a release's files into a folder: those under the paths given, or all. */
export function unpackRelease(release: Release, folder: string, ...paths: string[]): string {
  const archive = `${folder}.tar`;
  mkdirSync(folder, { recursive: true });
  run(ROOT, ['git', 'archive', '--output', archive, release, ...paths]);
  run(folder, ['tar', '-xf', archive]);
  return folder;
}

/** Saves a copy of the workspace its own install. */
export function withInstalledPackages(copy: string): string {
  symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'));
  // .gitignore names a folder, and this is a link.
  if (existsSync(join(copy, '.git'))) appendFileSync(join(copy, '.git/info/exclude'), 'node_modules\n');
  return copy;
}
