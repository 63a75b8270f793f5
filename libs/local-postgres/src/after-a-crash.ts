import { execFileSync } from 'node:child_process';
import { readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

const PATIENCE_MS = 30_000;

/**
 * Clears what a killed run left of the server called `name`. Call it only with the directory's lock.
 * The pid in postmaster.pid may be anyone's by now, so only a process that bears the name gets a signal.
 */
export async function clearAfterCrash(cluster: string, name: string): Promise<void> {
  const pidFile = join(cluster, 'postmaster.pid');
  const recorded = await readFile(pidFile, 'utf8').catch(() => undefined);
  if (recorded === undefined) return;

  const bearsName = new RegExp(`^postgres: ${name}: |^/.*/native/bin/postgres --cluster_name=${name} `);
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    const left = [...(await commandLines())].filter(([, line]) => bearsName.test(line)).map(([pid]) => pid);
    if (left.length === 0) break;
    if (Date.now() > deadline)
      throw new Error(`An earlier Postgres in ${cluster} does not stop (pid ${left.join(', ')}).`);
    left.forEach(quit);
    await setTimeout(50);
  }

  // A server that someone started by hand keeps its file, so that Postgres refuses to run twice.
  const holder = (await commandLines()).get(parseInt(recorded, 10)) ?? '';
  if (!/^(\S*\/)?postgres( |$)/.test(holder)) await rm(pidFile, { force: true });
}

/** SIGQUIT is Postgres's immediate shutdown. The next start replays the log, so no commit is lost. */
function quit(pid: number): void {
  try {
    process.kill(pid, 'SIGQUIT');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
  }
}

async function commandLines(): Promise<Map<number, string>> {
  if (process.platform !== 'linux') {
    const table = execFileSync('ps', ['-axww', '-o', 'pid=,command='], { encoding: 'utf8' });
    return new Map(table.split('\n').map((row) => [parseInt(row, 10), row.replace(/^\s*\d+\s+/, '')]));
  }
  // Slim Linux images have no ps.
  const lines = new Map<number, string>();
  for (const pid of (await readdir('/proc')).filter((entry) => /^\d+$/.test(entry))) {
    const line = await readFile(`/proc/${pid}/cmdline`, 'utf8').catch(() => '');
    lines.set(Number(pid), line.replaceAll('\0', ' '));
  }
  return lines;
}
