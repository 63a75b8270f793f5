import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { freshClone, run, withInstalledPackages } from '@strata/scratch';
import type { Figure } from '../figure';
import { inScratchFolder } from '../workspace';
import { secondsOf } from './commands';

const EDITS = {
  'libs/domain/src/money.ts': 'libs/domain/src/money.ts',
  'its test': 'libs/domain/src/money.unit.test.ts',
  'libs/messaging': 'libs/messaging/src/consuming/receive.ts',
};

/** What `nx affected:test` takes after one edit, against all the tests. The first run warms Jest's caches. */
export function reruns(): Promise<Figure[]> {
  return inScratchFolder(async (scratch) => {
    const clone = withInstalledPackages(freshClone(scratch));
    await secondsOf(clone, ['npm', 'test']);
    const against = { name: '`npm test`', samples: [await secondsOf(clone, ['npm', 'test'])] };

    const figures: Figure[] = [];
    for (const [name, file] of Object.entries(EDITS)) {
      appendFileSync(join(clone, file), '// An edit.\n');
      const seconds = await secondsOf(clone, ['npx', 'nx', 'affected:test'], /Successfully ran target test/);
      run(clone, ['git', 'checkout', '--', file]);
      const work = `An edit in ${name}, then \`nx affected:test\``;
      figures.push({ work, unit: 's', of: { name: '', samples: [seconds] }, against });
    }
    return figures;
  });
}
