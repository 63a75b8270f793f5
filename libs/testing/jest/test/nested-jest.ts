import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { runServer, type RunServer } from '@strata/kit/postgres/run-server';
import { ROOT } from './workspace-config';

/** Runs Jest itself, configured as the workspace is, on a scratch folder of `*.fixture.ts` files, or with the jest.config.js that is written there. */
export function nestedJest() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'strata-jest-')));
  let server: RunServer | undefined;
  // A unit file has none to lend.
  beforeAll(async () => void (server = await runServer('nested').catch(() => undefined)));
  afterAll(() => rmSync(folder, { recursive: true }));

  function write(name: string, content: string) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }

  function start(args: string[], env: NodeJS.ProcessEnv = {}) {
    const ofThisRun = /^(JEST_WORKER_ID|CI|TEST_(FAULT|SCHEDULE|INPUT)|UPDATE_.*)$/;
    const inherited = Object.fromEntries(
      Object.entries(process.env).filter(([name]) => !ofThisRun.test(name)),
    );
    const settings = {
      TEST_DATABASE_URL: server?.url,
      TEST_ISOLATION: 'worker',
      TEST_LOG_BOOTS: '1',
      FORCE_COLOR: '0',
    };
    const own = join(folder, 'jest.config.js');
    const config = existsSync(own) ? own : join(__dirname, 'fixtures/jest.config.js');
    return spawn(process.execPath, [require.resolve('jest/bin/jest'), '--config', config, ...args], {
      cwd: ROOT,
      timeout: 120_000,
      env: { ...inherited, ...settings, FIXTURES: folder, ...env },
    });
  }

  /** It returns only when Jest has exited by itself. */
  async function run(args: string[], env: NodeJS.ProcessEnv = {}) {
    const report = join(folder, 'report.json');
    const jest = start([...args, '--json', '--outputFile', report], env);
    const [output, , [status]] = await Promise.all([
      text(jest.stderr),
      text(jest.stdout),
      once(jest, 'close'),
    ]);
    const { testResults, coverageMap } = JSON.parse(readFileSync(report, 'utf8'));
    const tests = testResults.flatMap((file: { assertionResults: object[] }) => file.assertionResults);
    const failureOf = (title: string): string =>
      tests.find((test: { title: string }) => test.title === title).failureMessages.join('\n');
    return { status, output, coverageMap, failureOf, boots: output.match(/^Boot: .*/gm) ?? [] };
  }

  return { folder, write, start, run };
}
