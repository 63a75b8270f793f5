import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bundle } from '@strata/deploy';

const ROOT = join(__dirname, '../../../..');
const SANDBOX = { name: 'sandbox', entry: join(ROOT, 'tools/sandbox/src/main.ts') };
const TIMEOUT_MS = 60_000;
const UPSTREAM = `import { Router } from 'express';
const free: number = 3;
export default Router().get('/api/slots', (_request, response) => response.json({ free }));`;

const scratch = mkdtempSync(join(tmpdir(), 'strata-upstream-'));
const [workspace, folder] = [join(scratch, 'workspace'), join(scratch, 'bundle')];

beforeAll(async () => {
  mkdirSync(join(workspace, 'apps/booking/test'), { recursive: true });
  writeFileSync(join(workspace, 'apps/booking/test/sandbox.ts'), UPSTREAM);
  symlinkSync(join(ROOT, 'node_modules'), join(workspace, 'node_modules'), 'junction');
  await bundle(workspace, SANDBOX, { folder });
}, TIMEOUT_MS);
afterAll(() => rmSync(scratch, { recursive: true }));

it.each([
  ['its source', workspace, ['--import', 'tsx', SANDBOX.entry]],
  ['its bundle', folder, ['main.js']],
])(
  "plays an app's own upstream, in a sandbox that runs from %s",
  async (_from, cwd, args) => {
    const env = { PORT: '0', SANDBOX_APPS: 'booking=http://unused.invalid' };
    const sandbox = spawn(process.execPath, args, { cwd, env, stdio: ['ignore', 'pipe', 'inherit'] });
    const { url } = JSON.parse(String(await once(sandbox.stdout, 'data')));

    const slots = await fetch(`${url}/api/slots`)
      .then((reply) => reply.json())
      .finally(() => sandbox.kill());

    expect(slots).toEqual({ free: 3 });
    await once(sandbox, 'close');
  },
  TIMEOUT_MS,
);
