import { chownSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Account } from './account';

/** What a folder holds, parents first. An entry without content is a folder. */
export type Snapshot = { path: string; content?: Buffer }[];

// A cluster is a thousand small files, and for those the synchronous calls are several times faster.

export function takeSnapshot(folder: string): Snapshot {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .sort()
    .map((path) =>
      statSync(join(folder, path)).isDirectory()
        ? { path }
        : { path, content: readFileSync(join(folder, path)) },
    );
}

export function restoreSnapshot(snapshot: Snapshot, folder: string, owner: Account | undefined): void {
  for (const { path, content } of snapshot) {
    const target = join(folder, path);
    if (content) writeFileSync(target, content, { mode: 0o600 });
    else mkdirSync(target, { mode: 0o700 });
    if (owner) chownSync(target, owner.uid, owner.gid);
  }
}
