import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readJson, writeJson, type Tree } from '@nx/devkit';
import { createTreeWithEmptyWorkspace } from '@nx/devkit/testing';
import { parse } from 'yaml';
import { addApp } from './add-app';

const COMPOSE = readFileSync(join(__dirname, '../../../docker-compose.yml'), 'utf8');

// Nx looks for projects on disk too, and complains when the tree's root is not there.
const root = mkdtempSync(join(tmpdir(), 'strata-generator-'));
afterAll(() => rmSync(root, { recursive: true }));

describe('addApp', () => {
  it('creates only the folder of the app, with a test at each layer', () => {
    const tree = aWorkspace();

    const written = filesWrittenBy(tree, () => addApp(tree, 'trial-card'));

    expect(written.filter((path) => !path.startsWith('apps/trial-card/'))).toEqual([]);
    expect(new Set(written.flatMap((path) => /\.(\w+)\.test\.ts$/.exec(path)?.[1] ?? []))).toEqual(
      new Set(['unit', 'web', 'repository', 'context']),
    );
    expect(written).toContain('apps/trial-card/README.md');
  });

  it('adds the app to Compose, and changes nothing else there', () => {
    const tree = aWorkspace();
    const read = () => parse(tree.read('docker-compose.yml', 'utf8')!, { merge: true }).services;
    const { databases, sandbox, gateway, ...others } = read();

    const port = 3000 + addApp(tree, 'trial-card').portOffset;

    const services = read();
    expect(services).toMatchObject(others);
    expect(services['trial-card']).toMatchObject({
      build: { args: { APP: 'trial-card' } },
      environment: { DATABASE_URL: expect.stringMatching(/strata_trial_card$/), JWT_AUDIENCE: 'strata' },
    });
    expect(services.databases.command).toEqual([...databases.command, 'strata_trial_card']);
    expect(services.gateway.ports).toEqual([
      ...gateway.ports,
      `127.0.0.1:\${TRIAL_CARD_PORT:-${port}}:${port}`,
    ]);
    expect(services.gateway.environment.GATEWAY_ROUTES).toBe(
      `${gateway.environment.GATEWAY_ROUTES}, ${port}=trial-card:3000`,
    );
    expect(services.sandbox.environment.SANDBOX_APPS).toContain(sandbox.environment.SANDBOX_APPS);
    expect(services.sandbox.environment.SANDBOX_APPS).toContain('trial-card=http://127.0.0.1:');
  });

  it('leaves a Compose file of another shape alone, and says so', () => {
    const tree = aWorkspace();
    tree.write('docker-compose.yml', 'services: { mine: {} }');

    expect(addApp(tree, 'trial-card').inCompose).toBe(false);
    expect(tree.read('docker-compose.yml', 'utf8')).toBe('services: { mine: {} }');
  });

  it('gives each new app the lowest port that no app has, and that Compose does not publish', () => {
    const tree = aWorkspace();
    tree.write(
      'docker-compose.yml',
      'services: { gateway: { environment: { GATEWAY_ROUTES: 3004=deleted:3000 } } }',
    );

    addApp(tree, 'first');
    addApp(tree, 'second');

    expect(readJson(tree, 'apps/first/project.json').metadata).toEqual({ portOffset: 2 });
    expect(readJson(tree, 'apps/second/project.json').metadata).toEqual({ portOffset: 5 });
  });

  it.each([
    ['gift-card', 'gift_cards'],
    ['order', 'orders'],
    ['orders', 'orders'],
    ['class', 'classes'],
    ['delivery', 'deliveries'],
    ['survey', 'surveys'],
  ])('stores a %s in the table %s', (name, table) => {
    const tree = aWorkspace();
    tree.delete('docker-compose.yml');

    addApp(tree, name);

    expect(tree.read(`apps/${name}/src/persistence/${name}-row.ts`, 'utf8')).toContain(`@Entity('${table}')`);
  });

  it.each([
    ['', 'Give the app a name'],
    ['GiftCard', 'use lower-case letters'],
    ['gift--card', 'use lower-case letters'],
    ['2fa', 'use lower-case letters'],
    ['../gift', 'use lower-case letters'],
    ['x'.repeat(39), 'more than 38 characters'],
    ['bank', 'the project in apps/bank'],
    ['sandbox', 'the project in tools/sandbox'],
    ['notes', 'apps/notes exists'],
    ['gateway', 'has a service of that name'],
    ['compose-gateway', 'builds another program'],
    ['base', 'BASE_PORT would set its port'],
    ['dist', 'git and Nx ignore'],
    ['constructor', 'every object has'],
    ['application', 'the layer rules'],
    ['reference', 'reserved word in SQL'],
    ['migration', 'keeps for itself'],
    ['pg-table', 'keeps for itself'],
    ['doc', 'try-it page'],
    ['database', 'would declare Database'],
    ['promise', 'would declare Promise'],
    ['run', 'would declare runApp'],
  ])('refuses the name %s and writes nothing', (name, cause) => {
    const tree = aWorkspace();

    const written = filesWrittenBy(tree, () => expect(() => addApp(tree, name)).toThrow(cause));

    expect(written).toEqual([]);
  });
});

function aWorkspace() {
  const tree = Object.assign(createTreeWithEmptyWorkspace(), { root });
  writeJson(tree, 'apps/bank/project.json', { name: 'bank', metadata: { portOffset: 1 } });
  writeJson(tree, 'apps/book/project.json', { name: 'book', metadata: { portOffset: 3 } });
  writeJson(tree, 'tools/sandbox/project.json', { name: 'sandbox' });
  tree.write('apps/notes/todo.txt', 'Not a project.');
  tree.write('.gitignore', 'dist/\n');
  tree.write('docker-compose.yml', COMPOSE);
  return tree;
}

function filesWrittenBy(tree: Tree, work: () => unknown) {
  const paths = () => tree.listChanges().map(({ path }) => path);
  const before = paths();
  work();
  return paths().filter((path) => !before.includes(path));
}
