import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { RELEASES, runCheck, type Release } from '@strata/scratch';
import { checkReleasedApps } from './released-apps';
import { checkReleasedData } from './released-data';

const CHECKS: Record<string, (release: Release, scratch: string) => void | Promise<void>> = {
  apps: checkReleasedApps,
  data: checkReleasedData,
};

runCheck(async (scratch) => {
  const names = process.argv.slice(2);
  for (const name of names.length > 0 ? names : Object.keys(CHECKS)) {
    const check = CHECKS[name];
    if (!check) throw new Error(`There is no check "${name}". Use: ${Object.keys(CHECKS).join(', ')}.`);
    for (const release of RELEASES) {
      const folder = join(scratch, `${name}-${release}`);
      mkdirSync(folder);
      await check(release, folder);
      console.log(`ok  the ${name} of ${release}`);
    }
  }
});
