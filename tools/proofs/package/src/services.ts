import assert from 'node:assert/strict';
import { once } from 'node:events';
import { cpSync, existsSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { checkTraceDiff } from './command';
import { exampleOf } from './examples';
import type { Project } from './project';

const FIXTURES = join(__dirname, '../fixtures');

/** The day on which each service last installed. On a fresh lock file, npm would find nothing to raise. */
export const LOCKED_ON = {
  sequelize: '2024-02-01',
  inversify: '2024-02-01',
  nest: '2025-03-01',
  knex: '2024-02-01',
  drizzle: '2026-01-15',
  prisma: '2026-01-15',
};
export type Service = keyof typeof LOCKED_ON;

const PLANTED = {
  'lost update': /No serial order of the actors gives this outcome/,
  'missing transaction': /With a fault (before|after) crossing [^]*("total"|\{ total: 4 \})/,
  'read of every row': /size 6000: 6000/,
};

/** The lowest version of each promised range whose code the kit calls, or that reads the kit's types. */
const LOWEST = ['pg@8.7.3', 'jest@29.0.0', 'ts-jest@29.0.0', 'supertest@6.0.0'];
const LOWEST_TYPESCRIPT = 'typescript@5.0.2';

export function copyService(project: Project, service: Service): void {
  const source = join(FIXTURES, service);
  cpSync(source, project.folder, { recursive: true, filter: (path) => path !== join(source, 'fixed') });
}

export async function checkService(project: Project, service: Service, tarball: string): Promise<void> {
  copyService(project, service);
  await project.run(['npm', 'install', '--package-lock-only', '--before', LOCKED_ON[service]]);

  if (service === 'sequelize') await installBesideLess(project, tarball);
  else assert.deepEqual(await changedBy(project, ['npm', 'install', '-D', tarball]), []);
  await checkTraceDiff(project);
  await checkSweeps(project, service);
}

/** With the first sweep as it was released. */
export async function checkLowestVersions(project: Project, tarball: string): Promise<void> {
  copyService(project, 'sequelize');
  project.write([['package.json', '{ "private": true }']]);
  // The date keeps their own parts old too.
  const service = ['express', 'sequelize', '@types/express', '@types/jest', '@types/node'];
  await project.run(['npm', 'install', '--save-exact', '--before', '2022-09-10', ...LOWEST, ...service]);
  await project.run(['npm', 'install', '--save-exact', LOWEST_TYPESCRIPT]);
  const changed = await changedBy(project, ['npm', 'install', '-D', tarball]);
  assert.deepEqual(
    changed.filter((name) => [...LOWEST, LOWEST_TYPESCRIPT].some((pinned) => pinned.startsWith(`${name}@`))),
    [],
  );
  project.write(exampleOf('shop', '3800988'));
  await checkSweeps(project, 'sequelize');
}

/** This service lacks TypeORM and supertest, and npm raises what those share with it unless told not to. */
async function installBesideLess(project: Project, tarball: string): Promise<void> {
  const before = ['package.json', 'package-lock.json'].map((file) => [file, project.read(file)] as const);
  const install = ['npm', 'install', '-D', tarball];
  const shallow = [...install, '--install-strategy=shallow', '--package-lock-only'];
  assert.deepEqual(await changedBy(project, shallow), []);

  project.write(before);
  const { dependencies, devDependencies } = JSON.parse(project.read('package.json')) as Record<
    string,
    object
  >;
  const chosen = Object.keys({ ...dependencies, ...devDependencies });
  const changed = await changedBy(project, install);
  assert.deepEqual(
    changed.filter((name) => chosen.includes(name) || /^(pg|@?jest|expect)/.test(name)),
    [],
  );

  project.write(exampleOf('shop', '3800988'));
}

/** The packages of the lock file that have another version, or none, after this command. */
export async function changedBy(project: Project, command: readonly string[]): Promise<string[]> {
  type Packages = Record<string, { version?: string }>;
  const locked = (): Packages =>
    (JSON.parse(project.read('package-lock.json')) as { packages: Packages }).packages;
  const before = locked();
  await project.run(command);
  const after = locked();
  return Object.keys(before)
    .filter((path) => before[path]?.version !== after[path]?.version)
    .map((path) => path.replace('node_modules/', ''));
}

/** Each sweep fails on its planted bug and passes after the fix, while the service's other tests pass. */
export async function checkSweeps(project: Project, service: Service): Promise<void> {
  if (existsSync(join(project.folder, 'tsconfig.json'))) await project.bin('tsc', ['--noEmit']);

  // Stands for the database that the service's own settings name.
  let strays = 0;
  const decoy = createServer((socket) => (strays++, socket.destroy())).unref();
  await once(decoy.listen(0, '127.0.0.1'), 'listening');
  project.environment.DATABASE_URL = `postgres://127.0.0.1:${(decoy.address() as AddressInfo).port}/real`;

  const results = await project.test(1);
  const found = results
    .filter(({ file, status }) => file.includes('sweep') || status !== 'passed')
    .map(({ title, status, failureMessages }) => {
      const message = failureMessages.join('\n');
      const [bug] = Object.entries(PLANTED).find(([, pattern]) => pattern.test(message)) ?? [];
      return bug ?? `"${title}" ${status}. ${message}`;
    });
  assert.deepEqual(found.sort(), Object.keys(PLANTED));
  assert.ok(results.length > found.length, `The ${service} service ran no test of its own.`);

  cpSync(join(FIXTURES, service, 'fixed'), join(project.folder, 'src'), { recursive: true });
  const afterFix = await project.test();
  assert.equal(afterFix.filter(({ status }) => status === 'passed').length, results.length);

  decoy.close();
  assert.equal(strays, 0, `The ${service} service reached for a database of its own.`);
}
