import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const LOCKED = {
  '': {},
  'node_modules/left': { version: '2.0.0' },
  'node_modules/for-another-platform': { version: '1.0.0', optional: true },
};

describe('ensure-installed', () => {
  let root: string;
  beforeEach(() => {
    root = mkdtempSync(join(tmpdir(), 'strata-test-'));
    write('package-lock.json', JSON.stringify({ packages: LOCKED }));
    write('bin/npm', '#!/bin/sh\necho "npm $*"');
  });
  afterEach(() => rmSync(root, { recursive: true }));

  it('installs when nothing is installed', () => {
    expect(run()).toMatchObject({ status: 0, stdout: expect.stringContaining('npm ci --include=dev') });
  });

  it('installs when the lockfile has moved on', () => {
    install('1.0.0');

    expect(run().stdout).toContain('npm ci');
  });

  it('does nothing when the installed versions are the locked ones', () => {
    install('2.0.0');

    expect(run()).toMatchObject({ status: 0, stdout: '', stderr: '' });
  });

  it('fails when the install fails', () => {
    write('bin/npm', '#!/bin/sh\nexit 1');

    expect(run()).toMatchObject({ status: 1, stderr: expect.stringContaining('`npm ci` failed') });
  });

  function install(version: string) {
    write('node_modules/left/index.js', '');
    write(
      'node_modules/.package-lock.json',
      JSON.stringify({ packages: { 'node_modules/left': { version } } }),
    );
  }

  function write(path: string, text: string) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text, { mode: 0o755 });
  }

  function run() {
    const script = join(root, 'tools/launcher/ensure-installed.js');
    mkdirSync(dirname(script), { recursive: true });
    copyFileSync(join(__dirname, '../ensure-installed.js'), script);
    return spawnSync(process.execPath, [script], { env: { PATH: join(root, 'bin') }, encoding: 'utf8' });
  }
});
