import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import {
  freshClone,
  isExcerpt,
  ROOT,
  runCheck,
  userEnvironment,
  withInstalledPackages,
} from '@strata/scratch';
import { edited, stepsIn, type Step } from './page-steps';

const PAGE = 'docs/tutorial/workshop.md';

const readerEnvironment = {
  ...userEnvironment,
  // The reader accepts a migration and an API change, which the kit refuses in CI.
  CI: undefined,
  // The copy borrows this checkout's packages, which an `npm ci` there would delete.
  npm_config_dry_run: 'true',
};

runCheck(async (scratch) => {
  // With a folder, such as a workspace from `npm run create`, it follows the page there.
  const clone = process.argv[2] ?? withInstalledPackages(freshClone(scratch));
  const misquoted: string[] = [];
  let output = '';

  for (const step of stepsIn(readFileSync(join(ROOT, PAGE), 'utf8'))) {
    const file = join(clone, step.path);
    if (step.kind === 'file') {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, step.text);
    } else if (step.kind === 'edit') {
      writeFileSync(file, edited(readFileSync(file, 'utf8'), step.text));
    } else if (step.kind !== 'prints') {
      output = type(clone, step);
    } else if (!isExcerpt(step.text, output)) {
      // The later steps do not depend on it, so one run can report all of these.
      console.error(`${PAGE}:${step.line} shows\n${step.text}\nThe command printed\n${output}`);
      misquoted.push(`${PAGE}:${step.line}`);
    }
  }
  if (misquoted.length > 0) throw new Error(`This output was not printed: ${misquoted.join(', ')}`);
  return Promise.resolve();
});

/** Returns all that the command printed. */
function type(folder: string, { line, kind, text }: Step): string {
  console.error(`$ ${text.trim()}`);
  const { status, stdout, error } = spawnSync('sh', ['-ec', `exec 2>&1\n${text}`], {
    cwd: folder,
    env: readerEnvironment,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (error) throw error;
  if (status !== (kind === 'passes' ? 0 : 1)) {
    throw new Error(
      `${PAGE}:${line} says that the command ${kind}, and it exited with ${status}.\n${stdout}`,
    );
  }
  return stripVTControlCharacters(stdout);
}
