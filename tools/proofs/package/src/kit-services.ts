import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { exampleOf } from './examples';
import type { Project } from './project';
import { changedBy, checkSweeps, copyService, LOCKED_ON } from './services';

const MOST_MEGABYTES = 120;
const MOST_NEW_LINES = 25;
const HEAVY = /^(typeorm|inversify|typescript|express|zod|jest|ts-jest|vitest|esbuild|tsx)$/;

/** A service gets `strata-kit` by a plain install, and nothing else changes for it. */
export async function checkKitService(
  project: Project,
  service: 'knex' | 'drizzle' | 'prisma',
  tarball: string,
): Promise<void> {
  const installed = (): string[] => readdirSync(join(project.folder, 'node_modules'));
  const megabytes = async (): Promise<number> => parseInt(await project.run(['du', '-sm', 'node_modules']));
  copyService(project, service);
  await project.run(['npm', 'install', '--ignore-scripts', '--before', LOCKED_ON[service]]);
  const [namesBefore, sizeBefore] = [installed(), await megabytes()];

  assert.deepEqual(await changedBy(project, ['npm', 'install', '-D', tarball]), []);
  assert.deepEqual(
    installed().filter((name) => HEAVY.test(name) && !namesBefore.includes(name)),
    [],
  );
  const growth = (await megabytes()) - sizeBefore;
  console.log(`strata-kit adds ${growth} MB to the ${service} service.`);
  assert.ok(growth <= MOST_MEGABYTES);

  if (service === 'knex') writeFirstSweep(project);
  if (service === 'prisma') await generateClient(project);
  await checkSweeps(project, service);
  if (service === 'drizzle') await checkWatchMode(project);
}

function writeFirstSweep(project: Project): void {
  const files = exampleOf('shop');
  const lines = [...files.values()].join('').trimEnd().split('\n').length;
  assert.ok(lines <= MOST_NEW_LINES, `The first sweep of docs/package.md takes ${lines} lines.`);
  project.write(files);
}

/** Prisma would download the engine for its migrations, which generating does not use. */
async function generateClient(project: Project): Promise<void> {
  project.environment.PRISMA_SCHEMA_ENGINE_BINARY = process.execPath;
  await project.bin('prisma', ['generate']);
}

/** An edit runs the tests again, and Ctrl-C leaves no process. */
async function checkWatchMode({ folder, environment }: Project): Promise<void> {
  const args = ['--watch', 'basics'];
  const vitest = spawn('node_modules/.bin/vitest', args, {
    cwd: folder,
    env: environment,
    detached: true,
    timeout: 120_000,
  });
  const ended = once(vitest, 'close');
  const nextResult = (): Promise<string> =>
    new Promise((resolve, reject) => {
      vitest.stdout.on(
        'data',
        (text: Buffer) =>
          /Waiting for file changes|Watching for file changes/.test(String(text)) && resolve(String(text)),
      );
      void ended.then(() => reject(new Error('Vitest ended in watch mode.')));
    });

  let family: string[] = [];
  try {
    assert.match(await nextResult(), /PASS/);
    appendFileSync(join(folder, 'src/orders.ts'), '// An edit.\n');
    assert.match(await nextResult(), /PASS/);
    family = descendantsOf(String(vitest.pid));
  } finally {
    process.kill(-Number(vitest.pid), 'SIGINT');
    await ended;
  }

  assert.ok(family.length > 0, 'Vitest had started no process.');
  const left = (): string[] =>
    processes().flatMap(([pid = '', , state]) => (family.includes(pid) && state?.[0] !== 'Z' ? pid : []));
  // Postgres stops just after the runner has.
  for (let turn = 0; turn < 100 && left().length > 0; turn++) await pause(100);
  assert.deepEqual(left(), []);
}

function processes(): string[][] {
  const table = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat='], { encoding: 'utf8' });
  return table.split('\n').map((line) => line.trim().split(/\s+/));
}

function descendantsOf(parent: string, all = processes()): string[] {
  return all.flatMap(([pid = '', ppid]) => (ppid === parent ? [pid, ...descendantsOf(pid, all)] : []));
}
