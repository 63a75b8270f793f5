import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freshClone, run, unpackRelease, withInstalledPackages, type Release } from '@strata/scratch';

/** The apps hold their scenarios and the records of their migrations and API. The tutorial holds its examples. */
const PROGRAMS: Record<Release, string[]> = {
  db91e78: ['apps'],
  3800988: ['apps', 'tools/proofs/tutorial'],
};

/** The released apps and examples, with their own Jest config, compile and pass on today's libs. */
export function checkReleasedApps(release: Release, scratch: string): void {
  const folders = PROGRAMS[release];
  const clone = withInstalledPackages(freshClone(scratch));
  for (const folder of folders) rmSync(join(clone, folder), { recursive: true, force: true });
  unpackRelease(release, clone, ...folders, 'jest.config.js');

  const onlyThose = { extends: './tsconfig.base.json', include: folders };
  writeFileSync(join(clone, 'tsconfig.json'), JSON.stringify(onlyThose));
  run(clone, ['npx', '--no', '--', 'tsc']);
  run(clone, ['npx', '--no', '--', 'jest', ...folders.map((folder) => `${folder}/`)]);
}
