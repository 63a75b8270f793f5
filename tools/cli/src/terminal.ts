import { dirname } from 'node:path';

/**
 * `npm run trace` moves to the package's root and leaves the user's folder in INIT_CWD. Every other
 * script and child process inherits that variable too, and must not be moved by it.
 */
export function typedInFolder(env: NodeJS.ProcessEnv, cwd: string): string {
  const wasMovedByNpm = env.npm_lifecycle_event === 'trace' && dirname(env.npm_package_json ?? '') === cwd;
  return wasMovedByNpm && env.INIT_CWD ? env.INIT_CWD : cwd;
}

export function colourIsWanted(env: NodeJS.ProcessEnv, isTerminal: boolean | undefined): boolean {
  return isTerminal === true && !env.NO_COLOR && env.TERM !== 'dumb';
}
