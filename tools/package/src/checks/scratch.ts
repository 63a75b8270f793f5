import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { ROOT } from '../manifest';

/** `npm run` puts the checkout's commands on the path, where they would hide one that a user lacks. */
export const userEnvironment: NodeJS.ProcessEnv = {
  ...process.env,
  PATH: (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => !folder.startsWith(join(ROOT, 'node_modules')))
    .join(delimiter),
  npm_config_prefer_offline: 'true',
  // A CI run may name commits there, which a scratch clone does not have.
  NX_BASE: undefined,
  NX_HEAD: undefined,
};

/** The whole of a check's process: it gets an empty folder, which is removed however the check ends. */
export function runCheck(check: (scratch: string) => Promise<void>): void {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'strata-check-')));
  process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
  check(scratch).then(
    () => console.log('The check passed.'),
    (error: Error) => {
      console.error(`The check failed. ${error.message}`);
      process.exitCode = 1;
    },
  );
}

/** Returns the standard output. All that the command printed is shown only when its exit code is wrong. */
export function run(folder: string, [command = '', ...args]: readonly string[], exitCode = 0): string {
  const line = [command, ...args].join(' ');
  console.log(`$ ${line}`);
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd: folder,
    env: userEnvironment,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (error) throw error;
  if (status !== exitCode)
    throw new Error(`\`${line}\` exited with ${status}, not ${exitCode}.\n${stdout}${stderr}`);
  return stdout;
}

/** What a fresh clone would hold if the working tree were committed to `main`. */
export function freshClone(scratch: string): string {
  const clone = join(scratch, 'strata');
  mkdirSync(clone);
  const files = run(ROOT, ['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard']).split(
    '\0',
  );
  for (const file of files.filter((name) => name && existsSync(join(ROOT, name)))) {
    cpSync(join(ROOT, file), join(clone, file));
  }

  const author = [
    '-c',
    'user.name=Check',
    '-c',
    'user.email=check@example.com',
    '-c',
    'commit.gpgsign=false',
  ];
  run(clone, ['git', 'init', '--initial-branch=main']);
  run(clone, ['git', 'add', '--all']);
  run(clone, ['git', ...author, 'commit', '--message=Copy']);
  return clone;
}
