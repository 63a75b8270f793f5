import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { userEnvironment } from '@strata/scratch';

/** A Jest that never exits must fail the check, and not hold it. */
const LIMIT_MS = 600_000;

export interface TestResult {
  readonly file: string;
  readonly title: string;
  readonly status: string;
  readonly failureMessages: readonly string[];
}

interface Report {
  testResults: { name: string; message: string; assertionResults: Omit<TestResult, 'file'>[] }[];
}

/** A user's folder. Its commands do not block, so that two projects can be checked at once. */
export class Project {
  readonly environment = { ...userEnvironment, npm_config_audit: 'false' } as NodeJS.ProcessEnv;

  constructor(readonly folder: string) {
    mkdirSync(folder, { recursive: true });
  }

  /** Returns the standard output. All that the command printed is shown only when its exit code is wrong. */
  run([command = '', ...args]: readonly string[], exitCode = 0): Promise<string> {
    const line = `${basename(this.folder)}$ ${[command, ...args].join(' ')}`;
    console.error(line);
    const options = { cwd: this.folder, env: this.environment, timeout: LIMIT_MS, maxBuffer: Infinity };
    return new Promise((resolve, reject) =>
      execFile(command, args, options, (error, stdout, stderr) => {
        const status = error?.killed ? 'a timeout' : (error?.signal ?? error?.code ?? 0);
        if (status === exitCode) resolve(stdout);
        else reject(new Error(`\`${line}\` ended with ${status}, not ${exitCode}.\n${stdout}${stderr}`));
      }),
    );
  }

  /** Runs a command that the project has installed. */
  bin(name: string, args: readonly string[] = [], exitCode = 0): Promise<string> {
    return this.run([`node_modules/.bin/${name}`, ...args], exitCode);
  }

  jest(args: readonly string[] = [], exitCode = 0): Promise<TestResult[]> {
    return this.tests('jest', ['--json', ...args], exitCode);
  }

  /** With the runner that the project has, and several workers. */
  test(exitCode = 0): Promise<TestResult[]> {
    return existsSync(join(this.folder, 'vitest.config.ts'))
      ? this.tests('vitest', ['run', '--reporter=json', '--maxWorkers=2'], exitCode)
      : this.jest(['--runInBand'], exitCode);
  }

  private async tests(runner: string, args: readonly string[], exitCode: number): Promise<TestResult[]> {
    const { testResults } = JSON.parse(await this.bin(runner, args, exitCode)) as Report;
    return testResults.flatMap(({ name, message, assertionResults }) => {
      if (assertionResults.length === 0) throw new Error(`${name} ran no test.\n${message}`);
      return assertionResults.map((result) => ({ ...result, file: basename(name) }));
    });
  }

  read(file: string): string {
    return readFileSync(join(this.folder, file), 'utf8');
  }

  write(files: Iterable<readonly [path: string, text: string]>): void {
    for (const [path, text] of files) {
      mkdirSync(dirname(join(this.folder, path)), { recursive: true });
      writeFileSync(join(this.folder, path), text);
    }
  }
}
