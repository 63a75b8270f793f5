// With every project's result in Nx's cache, each of these bugs must still turn `nx affected:test` red.
import assert from 'node:assert/strict';
import { freshClone, run, runCheck, withInstalledPackages } from '@strata/scratch';
import type { Bug } from './bug';
import { BUGS } from './bugs';
import { withEdits } from './scratch-copy';

type Planted = Pick<Bug, 'name' | 'edits'> & { readonly project?: string; readonly app?: string };

const planted = (name: string, project: string, file: string, from: string, to: string): Planted => ({
  ...{ name, project },
  edits: [{ file, from, to }],
});

/** Each names a project that must notice, and that is not the one which holds the bug, if there is another. */
const PLANTED = [
  planted(
    'kit',
    'book',
    'libs/kit/src/doubles/stub.ts',
    'Promise.resolve(value)',
    'Promise.resolve(void value)',
  ),
  planted('plugin', 'nx-targets', 'tools/nx/src/imports.js', "names.has(onlyFor) || names.has('*')", 'false'),
  planted('shared-helper', 'slice-tests', 'libs/messaging/test/stub-broker.ts', '`amqp://', '`http://'),
  planted('file-that-is-read', 'openapi-check', 'apps/book/openapi.json', '"openapi":', '"open-api":'),
  planted('behind-deliver', 'policy', 'libs/testing/src/messaging/deliver.ts', 'isRaw ? body', "!isRaw ? ''"),
];

runCheck(async (scratch) => {
  const names = process.argv.slice(2);
  const inLibs = BUGS.filter(({ edits }) => edits.some(({ file }) => file.startsWith('libs/')));
  const clone = withInstalledPackages(freshClone(scratch));
  const nx = ['npx', '--no', '--', 'nx'];
  run(clone, [...nx, 'run-many', '--target=test']);

  for (const { name, edits, project, app } of [...PLANTED, ...inLibs] as Planted[]) {
    if (names.length > 0 && !names.includes(name)) continue;
    const redAmong = (projects: string[]): string => {
      const others = ['*', ...projects.map((name) => `!${name}`)].join();
      return run(
        clone,
        [...nx, 'affected:test', '--nxBail', ...(projects.length > 0 ? [`--exclude=${others}`] : [])],
        1,
      );
    };
    const output = await withEdits(clone, edits, () => {
      if (project) return redAmong([project]);
      // One red project is enough, and most bugs show in their lib, its slice tests or their app.
      for (const likely of [edits[0]?.file.split('/')[1], 'slice-tests', app]) {
        try {
          return redAmong([String(likely)]);
        } catch {
          // It was green, so another project must notice.
        }
      }
      return redAmong([]);
    });
    assert.match(output, /Tests: .*\d+ failed/, `${name} failed the command, but no test:\n${output}`);
    console.log(`ok  ${name}`);
  }
});
