import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createTreeWithEmptyWorkspace } from '@nx/devkit/testing';
import { parse } from 'yaml';
import { addToCompose } from '../compose';
import { planRemoval } from './plan';

const scratch = mkdtempSync(join(tmpdir(), 'strata-remove-demo-'));
afterAll(() => rmSync(scratch, { recursive: true }));

describe('planRemoval', () => {
  it('removes the demo, and keeps an app whose name only starts alike', () => {
    const { paths, edits } = planFor({ 'apps/bank/project.json': '{}', 'apps/bank-2/project.json': '{}' });

    expect(paths).toEqual(['apps/bank']);
    expect(edits.has('apps/.gitkeep')).toBe(false);
  });

  it('keeps the folder of the apps when none is left', () => {
    expect(planFor({ 'apps/bank/project.json': '{}' }).edits.has('apps/.gitkeep')).toBe(true);
  });

  it('refuses while an app calls a demo app', () => {
    const project = JSON.stringify({ metadata: { upstreams: { BANK: 'bank' } } });

    expect(() => planFor({ 'apps/shop/project.json': project })).toThrow('has the demo app bank');
  });

  it('drops the scripts that lead nowhere, their steps, and a job with nothing left to do', () => {
    const scripts = {
      lint: 'eslint .',
      soak: 'tsx tools/proofs/soak/main.ts',
      'test:broker': 'jest -c jest.broker.config.js',
    };
    const job = (...commands: string[]) => ({ steps: commands.map((run) => ({ run })) });
    const jobs = {
      check: job('npm run lint', 'npm run soak -- 1'),
      broker: job('npm ci', 'npm run test:broker'),
    };

    const { edits } = planFor({
      'package.json': JSON.stringify({ scripts }),
      '.github/workflows/ci.yml': JSON.stringify({ jobs }),
    });

    expect(parse(edits.get('package.json')!)).toEqual({ scripts: { lint: 'eslint .' } });
    expect(parse(edits.get('.github/workflows/ci.yml')!)).toEqual({ jobs: { check: job('npm run lint') } });
  });

  it('keeps what an app of the user needs', () => {
    const { paths, packages, edits } = planFor({
      'jest.broker.config.js': '',
      'apps/shop/a.broker.test.ts': "import { stringify } from 'csv-stringify/sync';",
      'README.md': '# Shop\n',
    });

    expect(paths).toEqual([]);
    expect(packages).toContain('ibantools');
    expect(packages).not.toContain('csv-stringify');
    expect(edits.has('README.md')).toBe(false);
  });

  it('turns only the dead links into text', () => {
    const page = '[one](../apps/bank/a.ts#L1), [two](api.md), [three](kit.md#a) and [four](#b)\n';

    expect(planFor({ 'docs/a.md': page }).edits.get('docs/a.md')).toBe(
      'one, two, [three](kit.md#a) and [four](#b)\n',
    );
  });

  it('tells the reader of a page which of its commands are gone', () => {
    const scripts = { lint: 'eslint .', soak: 'tsx tools/proofs/soak/main.ts' };

    const { edits } = planFor({
      'package.json': JSON.stringify({ scripts }),
      'docs/a.md': '# A\n\n`npm run lint`, `npm run soak` and `npm run soak -- 1`\n',
      'docs/b.md': '# B\n\n`npm run lint`\n',
    });

    expect(edits.get('docs/a.md')).toMatch(/^# A\n\n> Removed with the demo apps: `npm run soak`\. /);
    expect(edits.has('docs/b.md')).toBe(false);
  });

  it('leaves a Compose file without the demo apps, which takes a new app', () => {
    const compose = readFileSync(join(__dirname, '../../../../docker-compose.yml'), 'utf8');

    const edited = planFor({ 'docker-compose.yml': compose }).edits.get('docker-compose.yml')!;

    expect(edited).not.toMatch(/(^ +|[ =_{])(bank|book|policy|send.money)(_PORT|[:=\n])/im);

    const tree = createTreeWithEmptyWorkspace();
    tree.write('docker-compose.yml', edited);
    expect(addToCompose(tree, 'trial-card', 1)).toBe(true);
    const { sandbox } = parse(tree.read('docker-compose.yml', 'utf8')!).services;
    expect(sandbox.environment.SANDBOX_APPS_INSIDE).toMatch(/^(\S+, )*trial-card=\S+$/);
  });

  it("takes the demo's volume from the sandbox, and leaves one of the user's", () => {
    const compose = `services: { sandbox: { volumes: ['sandbox:/home/node', 'mine:/data'] } }
volumes: { sandbox: {}, mine: {} }`;

    const edited = planFor({ 'docker-compose.yml': compose }).edits.get('docker-compose.yml')!;

    expect(parse(edited)).toEqual({
      services: { sandbox: { volumes: ['mine:/data'] } },
      volumes: { mine: {} },
    });
  });
});

function planFor(given: Record<string, string>) {
  const root = mkdtempSync(join(scratch, 'workspace-'));
  const files = { 'package.json': '{ "scripts": {} }', ...given };
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), text);
  }
  return planRemoval(root, Object.keys(files));
}
