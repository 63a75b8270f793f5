import { join } from 'node:path';
import { RELEASES, ROOT, unpackRelease } from '@strata/scratch';
import { inTurn, type Figure } from '../figure';
import { inScratchFolder } from '../workspace';
import { secondsOf } from './commands';

/** `npm test` here and in the last release, which installs its own packages in the round that warms up. */
export function wholeRun(): Promise<Figure[]> {
  return inScratchFolder(async (scratch) => {
    const released = unpackRelease(RELEASES.at(-1) ?? RELEASES[0], join(scratch, 'released'));
    const { here, there } = await inTurn(1, {
      here: () => secondsOf(ROOT, ['npm', 'test']),
      there: () => secondsOf(released, ['npm', 'test']),
    });
    return [
      {
        work: '`npm test`',
        unit: 's',
        of: { name: '', samples: here },
        against: { name: 'the last release', samples: there },
      },
    ];
  });
}
