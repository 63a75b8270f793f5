// A team's first days: create a workspace, fill it, clone it elsewhere, copy apps in, and upgrade.

import assert from 'node:assert/strict';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { commitAll, ROOT, run, runCheck, whileServing } from '@strata/scratch';
import { npx } from './trial-app';

const DEMO_WORDS = 'bank|send.money|policy|Austen|api/customers|api/payments';
const NEWER = '99.0.0';

runCheck(async (scratch) => {
  const [first, clone] = [join(scratch, 'my services'), join(scratch, 'clone')];
  run(ROOT, ['npm', 'run', 'create', '--', first]);
  run(ROOT, ['npm', 'run', 'create', '--', first], 2);
  run(first, ['git', 'grep', '-IiE', DEMO_WORDS, '--', '.', ':!package-lock.json'], 1);
  run(first, ['git', 'grep', '-IF', ROOT], 1);
  run(first, ['npm', 'run', 'lint']);
  addAppAndLib(first);

  run(scratch, ['git', 'clone', first, clone]);
  rmSync(first, { recursive: true });
  assert.deepEqual(testedProjects(clone), ['apps/booking', 'libs/booking-events']);
  run(clone, ['npm', 'run', 'lint']);
  run(clone, ['npm', 'run', 'typecheck']);
  await serve(clone);
  build(clone);
  findSlips(clone);

  upgrade(clone, scratch);
  copyDemoApps(clone);
  assert.deepEqual(testedProjects(clone), [
    'apps/book',
    'apps/booking',
    'apps/policy',
    'libs/booking-events',
  ]);
  assert.match(run(clone, ['npm', 'run', 'test:broker', '--', '--listTests']), /policy.test.relay\.broker/);
});

function addAppAndLib(workspace: string): void {
  run(workspace, ['npm', 'run', 'new-app', '--', 'booking']);
  run(workspace, ['npm', 'run', 'new-lib', '--', 'booking-events']);
  append(
    workspace,
    'apps/booking/src/application/booking-service.ts',
    "export { label } from '@libs/booking-events';",
  );
  commitAll(workspace);
}

/** `npm test` installs what a clone lacks. */
function testedProjects(workspace: string): string[] {
  const report = join(workspace, '../report.json');
  run(workspace, ['npm', 'test', '--', '--json', `--outputFile=${report}`]);
  const { testResults } = JSON.parse(readFileSync(report, 'utf8')) as { testResults: { name: string }[] };
  const projects = testResults.map(({ name }) =>
    name
      .slice(workspace.length + 1)
      .split('/', 2)
      .join('/'),
  );
  return [...new Set(projects)].sort();
}

async function serve(workspace: string): Promise<void> {
  await whileServing(workspace, ['npm', 'start'], async (call) => {
    const added = await call('booking', 'POST /bookings', { name: 'First' });
    assert.deepEqual(await call('booking', 'GET /bookings'), { items: [added], next: null });
    await call('sandbox', 'GET /api/customers/42', undefined, { status: 404 });
  });
  assert.match(npx(workspace, 'nx', 'run', 'booking:migration-list'), /CreateBookings/);
}

function build(workspace: string): void {
  run(workspace, ['npm', 'run', 'build']);
  assert.deepEqual(readdirSync(join(workspace, 'dist/apps')), ['booking', 'compose-gateway', 'sandbox']);
  run(workspace, ['grep', '-E', 'Austen|api/customers', 'dist/apps/sandbox/main.js'], 1);
  npx(workspace, 'nx', 'build', 'booking', '--external', 'zod');
  assert.match(readFileSync(join(workspace, 'dist/apps/booking/main.js'), 'utf8'), /require\("zod"\)/);
}

/** Each is added to a file, must fail the command with its cause, and is taken out again. */
function findSlips(workspace: string): void {
  const lib = 'libs/booking-events/src/label.ts';
  const slips = [
    [lib, 'export const count: number = "";', 'nx affected -t typecheck', /booking-events:typecheck/],
    [lib, 'throw new Error("A slip");', 'nx affected:test', /booking:test/],
    [lib, "import 'typeorm';", 'nx lint booking-events', /A shared lib may import only/],
    ['apps/booking/src/domain/booking.ts', "import '@strata/web';", 'nx lint booking', /The domain layer/],
    ['apps/booking/src/app.ts', "import '@strata/testing';", 'nx lint booking', /No test code ships/],
  ] as const;
  for (const [file, line, command, cause] of slips) {
    append(workspace, file, line);
    const output = run(workspace, ['npx', '--no', '--', ...command.split(' ')], 1);
    assert.match(stripVTControlCharacters(output), cause);
    run(workspace, ['git', 'checkout', '--', file]);
  }
}

/** As docs/upgrading.md says, with today's package under a newer number. */
function upgrade(workspace: string, scratch: string): void {
  const [current = ''] = readdirSync(join(workspace, 'vendor'));
  const [unpacked, newer] = [join(scratch, 'newer'), `./vendor/strata-testing-${NEWER}.tgz`];
  mkdirSync(unpacked);
  run(unpacked, ['tar', '-xf', join(workspace, 'vendor', current)]);
  run(join(unpacked, 'package'), ['npm', 'pkg', 'set', `version=${NEWER}`]);
  run(unpacked, ['tar', '-czf', join(workspace, newer), 'package']);

  run(workspace, ['npm', 'install', newer]);
  rmSync(join(workspace, 'vendor', current));
  assert.equal(npx(workspace, 'strata', '--version').trim(), NEWER);
  assert.equal(
    run(workspace, ['git', 'diff', '--name-only', ':!vendor']),
    'package-lock.json\npackage.json\n',
  );
}

function copyDemoApps(workspace: string): void {
  for (const app of ['apps/book', 'apps/policy'])
    cpSync(join(ROOT, app), join(workspace, app), { recursive: true });
  run(workspace, ['npm', 'install', 'amqplib', 'csv-stringify', 'standardwebhooks', 'fast-check']);
}

function append(workspace: string, file: string, line: string): void {
  writeFileSync(join(workspace, file), `${line}\n`, { flag: 'a' });
}
