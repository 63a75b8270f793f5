import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { inBatches, patched, problemWith, type Demonstration, type Result } from './demonstrations';

export const EXAMPLES = 'docs/tutorial/exercises/';

/** These would narrow a sweep, or accept the very change that a page shows to fail. */
const STEERING = /^(UPDATE_|TEST_(FAULT|SCHEDULE|INPUT)$)/;

/** Runs the examples as they are, and then with the pages' bugs. It edits `copy`, and puts each file back. */
export function exampleProblems(copy: string, demonstrations: readonly Demonstration[]): string[] {
  const red = [...runJest(copy, [EXAMPLES, ...testsOf(demonstrations)])]
    .filter(([, { status }]) => status !== 'passed')
    .map(([test, { message }]) => `${test} fails without any bug:\n${message}`);
  return red.length > 0 ? red : inBatches(demonstrations).flatMap((batch) => tryBugs(copy, batch));
}

function tryBugs(copy: string, batch: readonly Demonstration[]): string[] {
  const originals = batch.map(({ file, diff }) => {
    const source = readFileSync(join(copy, file), 'utf8');
    writeFileSync(join(copy, file), patched(source, diff) ?? source);
    return { file, source };
  });
  const results = runJest(copy, testsOf(batch));
  for (const { file, source } of originals) writeFileSync(join(copy, file), source);

  return batch.flatMap(({ page, claims }) =>
    claims.flatMap((claim) => {
      const problem = problemWith(claim, results.get(claim.test));
      return problem ? `${page}:${claim.line}: ${problem}` : [];
    }),
  );
}

function testsOf(demonstrations: readonly Demonstration[]): string[] {
  return demonstrations.flatMap(({ claims }) => claims.map(({ test }) => test));
}

function runJest(copy: string, paths: readonly string[]): Map<string, Result> {
  const report = join(copy, 'jest-report.json');
  rmSync(report, { force: true });
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !STEERING.test(name)));
  const flags = ['--runInBand', '--no-watchman', '--json', `--outputFile=${report}`];
  const { stderr } = spawnSync(process.execPath, [require.resolve('jest/bin/jest'), ...flags, ...paths], {
    cwd: copy,
    env,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (!existsSync(report)) throw new Error(`Jest ended without a report:\n${stderr}`);

  const { testResults } = JSON.parse(readFileSync(report, 'utf8')) as {
    testResults: (Result & { name: string })[];
  };
  return new Map(
    testResults.map(({ name, message, ...result }) => [
      relative(copy, name),
      { ...result, message: stripVTControlCharacters(message) },
    ]),
  );
}
