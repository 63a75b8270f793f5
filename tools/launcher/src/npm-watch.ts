import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

const INTERVAL_MS = 250;

/** npm runs a script under a shell, so no signal arrives here when npm alone is killed. */
export function whenNpmEnds(then: () => void): void {
  const npm = nearestNpm(process.ppid);
  if (npm === undefined) return;
  setInterval(() => {
    if (nearestNpm(process.ppid) !== npm) then();
  }, INTERVAL_MS).unref();
}

function nearestNpm(pid: number): number | undefined {
  if (pid === 0) return undefined;
  const [, title = '', parent = '0'] = describe(pid) ?? [];
  return /^npm( |$)/.test(title) ? pid : nearestNpm(Number(parent));
}

/** Matches a process's title and its parent's id. Slim Linux images have no ps, and macOS has no /proc. */
function describe(pid: number): RegExpExecArray | null {
  try {
    return process.platform === 'linux'
      ? /\((.*)\) \S (\d+)/s.exec(readFileSync(`/proc/${pid}/stat`, 'utf8'))
      : /^(.*?)\s+(\d+)\s*$/.exec(
          execFileSync('ps', ['-o', 'comm=', '-o', 'ppid=', '-p', `${pid}`]).toString(),
        );
  } catch {
    return null;
  }
}
