import { spawnSync } from 'node:child_process';

/** Returns what the command printed. When it fails, the error holds all its output. */
export function run(folder: string, command: string, ...args: string[]): string {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (status === 0) return stdout.trim();
  throw new Error(`\`${[command, ...args].join(' ')}\` failed. ${error?.message ?? stdout + stderr}`);
}
