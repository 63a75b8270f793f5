import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { nestedJest } from '../jest/test/nested-jest';
import { IMPORTS } from './imports';

jest.setTimeout(180_000);

const TOKENS = ['Licence', 'NoteRepository', 'NoteService', 'Translator'];

describe('files in one worker', () => {
  const jestRun = nestedJest();

  beforeAll(() => {
    for (let file = 0; file < 20; file++) {
      const mocks = TOKENS.filter((_token, bit) => file & (1 << bit)).map((token) => `app.mock(${token});`);
      const clock = file < 16 ? '' : "app.mock(require('@strata/domain').Clock);";
      const test = `it('is ready', async () => { ${mocks.join(' ')} ${clock} await app.anonymous().get('/health/ready').expect(200); });`;
      // Files that have run before, and quickly, would get no workers.
      for (const folder of ['many', 'new']) {
        jestRun.write(
          `${folder}/${file}.fixture.ts`,
          `${IMPORTS} const app = fullContext(notesApp); ${test}`,
        );
      }
    }
  });

  it('boot an app once for twenty different sets of mocks', async () => {
    const { status, boots, output } = await jestRun.run(['many/', '--runInBand']);

    expect(output).toContain('20 passed, 20 total');
    expect([status, boots]).toEqual([
      0,
      [expect.stringMatching(/^Boot: full context of notes in worker 1, .*: first use$/)],
    ]);
  });

  it('boot it once in each of two workers, which then exit by themselves', async () => {
    const { status, boots, output } = await jestRun.run(['new/', '--maxWorkers=2']);

    expect([status, boots.length]).toEqual([0, 2]);
    expect(output).not.toContain('failed to exit gracefully');
  });

  it('boot it for each file under TEST_ISOLATION=file', async () => {
    const { status, boots } = await jestRun.run(['many/[01].fixture', '--runInBand'], {
      TEST_ISOLATION: 'file',
    });

    expect([status, boots.length]).toEqual([0, 2]);
  });

  it('list why each further boot was needed, and close what the cache drops', async () => {
    jestRun.write(
      'reasons.fixture.ts',
      `${IMPORTS}
      let firstUrl = '';
      describe('dirty', () => {
        const app = fullContext(notesApp);
        it('spoils it', () => app.dirty());
        it('gets another', () => { firstUrl = app.url; });
      });
      describe.each([1, 2, 3, 4, 5, 6, 7, 8])('settings %i', (size) => {
        fullContext(notesApp, { settings: { DATABASE_POOL_SIZE: String(size) } });
        it('fills the cache', () => {});
      });
      it('has closed the first', () => expect(fetch(firstUrl)).rejects.toThrow());
      describe('again', () => {
        fullContext(notesApp);
        it('boots', () => {});
      });`,
    );

    const { status, boots } = await jestRun.run(['reasons.fixture']);

    expect(status).toBe(0);
    expect(boots.map((line) => line.split(': ').at(-1))).toEqual([
      'first use',
      'dropped because a test called dirty()',
      ...Array(8).fill('first use'),
      'dropped because the cache was full',
    ]);
  });

  it('count the same coverage as with stock isolation', async () => {
    const covered = 'libs/app/src/start-app.ts';
    for (const name of ['a', 'b']) {
      jestRun.write(
        `coverage/${name}.fixture.ts`,
        `${IMPORTS} fullContext(notesApp); it('starts and stops', () => {});`,
      );
    }
    const args = [
      'coverage/',
      '--runInBand',
      '--coverage',
      '--coverageReporters=none',
      `--collectCoverageFrom=${covered}`,
    ];
    const countsUnder = async (TEST_ISOLATION: string) => {
      const { f, b, fnMap } = (await jestRun.run(args, { TEST_ISOLATION })).coverageMap[
        join(__dirname, '../../..', covered)
      ];
      return { f, b, stops: f[Object.keys(fnMap).find((id) => fnMap[id].name === 'release')!] };
    };

    const shared = await countsUnder('worker');

    expect(shared).toEqual(await countsUnder('file'));
    expect(shared.stops).toBe(2);
  });

  it('see an edit in watch mode', async () => {
    jestRun.write('watched/word.ts', "export const word = 'before';");
    jestRun.write('watched/word.fixture.ts', "import { word } from './word'; it(`says ${word}`, () => {});");
    const watcher = jestRun.start(['watched/', '--watchAll', '--runInBand', '--verbose', '--no-watchman']);
    const output = text(watcher.stderr);
    // Jest ignores edits during a run. Off a terminal, it writes one empty line when it is idle again.
    const idle = () => once(watcher.stdout, 'data');

    await idle();
    jestRun.write('watched/word.ts', "export const word = 'after';");
    await idle();
    watcher.kill();

    expect((await output).match(/says \w+/g)).toEqual(['says before', 'says after']);
  });
});
