import assert from 'node:assert/strict';
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { filesIn, RELEASES } from '@strata/scratch';
import { checkCommand } from './command';
import { checkDeployment } from './deployment';
import { everyExampleOf, packagePage } from './examples';
import type { Project } from './project';

const INSTALLED = 'node_modules/strata-testing';
const NOT_FOR_USERS = /\.test\.|(^|\/)(test|\.data)\/|\.(har|jsonl|ya?ml|tgz)$|(?<!\.d)\.ts$/;
/** The manual with its examples, and the files that `create` and the generators write. */
const TO_READ_OR_COPY = /^(apps|docs)\/|templates\/|docker-compose\.yml$/;
/** These need the tools that a workspace installs, so `check-create` tries them. */
const FOR_WORKSPACES = ['./nx', './eslint'];

export async function installInEmptyFolder(project: Project, source: string): Promise<void> {
  await project.run(['npm', 'init', '--yes']);
  await project.run(['npm', 'install', source]);

  const files = readdirSync(join(project.folder, INSTALLED), { recursive: true, encoding: 'utf8' });
  assert.deepEqual(
    files.filter(
      (file) => !file.startsWith('node_modules') && NOT_FOR_USERS.test(file) && !TO_READ_OR_COPY.test(file),
    ),
    [],
  );
}

export async function checkEmptyFolder(project: Project, tarball: string): Promise<void> {
  await installInEmptyFolder(project, tarball);
  await checkExports(project);
  await checkCommand(project);

  const first = filesIn(packagePage(RELEASES[0]));
  await checkExample(project, first);
  await project.jest(['--config=jest.options.config.js', '--selectProjects=web']);
  await checkDeployment(project);
  for (const file of first.keys()) rmSync(join(project.folder, file));

  for (const example of everyExampleOf('notes')) await checkExample(project, example);
  await checkModulesAreShared(project);
}

export async function checkExample(project: Project, files: ReadonlyMap<string, string>): Promise<void> {
  project.write(files);
  await project.bin('tsc');
  const passed = (await project.jest()).filter(({ status }) => status === 'passed');
  const tests = [...files.keys()].filter((file) => file.endsWith('.test.ts'));
  assert.equal(new Set(passed.map(({ file }) => file)).size, tests.length);
}

async function checkExports(project: Project): Promise<void> {
  const { exports } = JSON.parse(project.read(`${INSTALLED}/package.json`)) as { exports: object };
  const names = Object.keys(exports)
    .filter((path) => !FOR_WORKSPACES.includes(path))
    .map((path) => join('strata-testing', path));
  await project.run(['node', '--eval', names.map((name) => `require('${name}');`).join('')]);

  const loadedBy = async (name: string, unwanted: RegExp): Promise<string[]> => {
    const script = `require('${name}'); Object.keys(require.cache).join('\\n')`;
    return (await project.run(['node', '--print', script])).split('\n').filter((file) => unwanted.test(file));
  };
  assert.deepEqual(
    await loadedBy('strata-testing/app', /\/(libs\/(kit|testing)|@?jest|supertest|testcontainers)\b/),
    [],
  );
  assert.deepEqual(
    await loadedBy('strata-testing', /node_modules\/(express|inversify|typeorm|zod|jose)\//),
    [],
  );
}

/** Whichever of two files runs second must find the first one's mark on a class of the package. */
async function checkModulesAreShared(project: Project): Promise<void> {
  const test = `import { Money } from 'strata-testing/domain';
    it('leaves a mark', () => {
      process.stdout.write(Object.isFrozen(Money) ? 'shared' : 'fresh,');
      Object.freeze(Money);
    });`;
  project.write(['one', 'two'].map((name) => [`sharing-${name}.unit.test.ts`, test]));
  assert.equal(await project.bin('jest', ['--runInBand', 'sharing-']), 'fresh,shared');
}
