import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { workspaceFiles } from './files';
import { run } from './run';
import { writeTarball } from './tarball';

/** Writes a workspace that is installed and committed. After a failure, the folder is as it was. */
export function createWorkspace(folder: string): void {
  const found = statSync(folder, { throwIfNoEntry: false });
  if (found && !(found.isDirectory() && contentsOf(folder).length === 0))
    throw new Error(`${folder} exists, and is not an empty folder. Nothing was written.`);

  try {
    console.error('Packing Strata.');
    const tarball = writeTarball(join(folder, 'vendor'));
    for (const [file, text] of workspaceFiles({ name: packageNameOf(folder), tarball })) {
      mkdirSync(dirname(join(folder, file)), { recursive: true });
      writeFileSync(join(folder, file), text);
    }
    console.error('Installing the dependencies.');
    run(folder, 'npm', 'install', '--include=dev', '--include=optional');
    run(folder, 'npm', 'run', 'format');
  } catch (error) {
    const written = found ? contentsOf(folder).map((name) => join(folder, name)) : [folder];
    for (const path of written) rmSync(path, { recursive: true, force: true });
    throw error;
  }
  commit(folder);
}

/** A fresh clone of an empty repository counts as empty. */
function contentsOf(folder: string): string[] {
  return readdirSync(folder).filter((name) => name !== '.git');
}

function packageNameOf(folder: string): string {
  return (
    basename(folder)
      .toLowerCase()
      .match(/[a-z\d]+/g) ?? ['services']
  ).join('-');
}

/** `nx affected` compares with main, so that needs a first commit. A repository that exists is left to its owner. */
function commit(folder: string): void {
  const succeeds = (...args: string[]): boolean => spawnSync('git', args, { cwd: folder }).status === 0;
  const hasAuthor = succeeds('var', 'GIT_AUTHOR_IDENT');
  const author = hasAuthor ? [] : ['-c', 'user.name=Strata', '-c', 'user.email=strata@example.com'];
  const isCommitted =
    !succeeds('rev-parse', '--git-dir') &&
    succeeds('init', '--initial-branch=main') &&
    succeeds('add', '--all') &&
    succeeds(...author, 'commit', '--message=Start the workspace');
  if (!isCommitted) console.error('git made no first commit. Make one on main, which `nx affected` needs.');
}
