import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { realpath, rm, stat } from 'node:fs/promises';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface DirectoryLock {
  /** Stands for this directory and no other, whichever path led to it. */
  name: string;
  release(): void;
}

/** The lock is a listening socket: unlike a file with a pid in it, it ends when its holder is killed. */
export async function lockDirectory(directory: string): Promise<DirectoryLock> {
  const { dev, ino } = await stat(directory);
  const identity = createHash('sha256').update(`${dev} ${ino} ${await realpath(directory)}`);
  const name = `strata-${identity.digest('hex').slice(0, 16)}`;

  const server = createServer((socket) => socket.destroy()).unref();
  try {
    await once(server.listen(await socketAddress(name)), 'listening');
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw cause;
    throw new Error(`Another process runs Postgres in ${directory}. Stop it, or use another folder.`, {
      cause,
    });
  }
  return { name, release: () => void server.close() };
}

async function socketAddress(name: string): Promise<string> {
  if (process.platform === 'linux') return `\0${name}`;

  // Elsewhere a socket needs a file, which a killed holder leaves behind.
  const file = join(tmpdir(), `${name}.sock`);
  const probe = connect(file);
  await once(probe, 'connect').catch(() => rm(file, { force: true }));
  probe.destroy();
  return file;
}
