import { execFile } from 'node:child_process';
import { appendFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { inTurn, type Figure } from '../figure';
import { inScratchFolder, ROOT } from '../workspace';

const run = promisify(execFile);

/** From an edit in one app to the result of `nx affected:test`, in a clone of what is committed. */
export function affectedWait(): Promise<Figure[]> {
  return inScratchFolder(async (cwd) => {
    await run('git', ['clone', '--quiet', ROOT, cwd]);
    await run('git', ['checkout', '--quiet', '-B', 'main'], { cwd });
    symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'));
    appendFileSync(join(cwd, '.git/info/exclude'), 'node_modules\n');

    async function editAndWait(): Promise<number> {
      appendFileSync(join(cwd, 'apps/book/src/application/book-service.ts'), '// An edit.\n');
      const start = performance.now();
      const { stdout } = await run('npx', ['nx', 'affected:test'], {
        cwd,
        env: { TEST_DATABASE: 'embedded', ...process.env },
      });
      if (!stdout.includes('book:test'))
        throw new Error(`The edit did not run the tests of book:\n${stdout}`);
      return (performance.now() - start) / 1000;
    }

    const { samples } = await inTurn(3, { samples: editAndWait });
    return [{ work: 'An edit in book, then `nx affected:test`', unit: 's', of: { name: '', samples } }];
  });
}
