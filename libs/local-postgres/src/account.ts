import { execFileSync } from 'node:child_process';
import { lchown, readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';

export interface Account {
  uid: number;
  gid: number;
}

/** Postgres refuses to run as root, so root runs it as `nobody`. Anyone else runs it as themselves. */
export function serverAccount(): Account | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag: string): number => Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' }));
  return { uid: id('-u'), gid: id('-g') };
}

export async function handOver(path: string, account: Account | undefined): Promise<void> {
  const found = await stat(path);
  if (!account || found.uid === account.uid) return;
  const inside = found.isDirectory() ? await readdir(path, { recursive: true }) : [];
  for (const entry of [...inside, '.']) await lchown(join(path, entry), account.uid, account.gid);
}

/**
 * How a process that starts inside `folder` can name it. `nobody` cannot walk down through a private
 * parent such as /root, but Linux's link to the working folder leads straight there.
 */
export function pathFromInside(folder: string, account: Account | undefined): string {
  return account && process.platform === 'linux' ? '/proc/self/cwd' : folder;
}
