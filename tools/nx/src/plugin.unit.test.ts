import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createNodes } from './plugin';

const WORKSPACE = {
  'tsconfig.base.json':
    '{ /* So does TypeScript. */ "compilerOptions": { "paths": { "@t/mail": ["./libs/mail/src/index.ts"], "@apps/*": ["./apps/*"] } } }',
  'jest.config.js':
    "require('./libs/set-up');\nconfig({ roots: ['<rootDir>/apps'], setupFiles: ['<rootDir>/jest.setup.js'] });",
  'jest.setup.js': '',
  'libs/set-up.js': '',
  'apps/shop/project.json': '{ /* Nx allows comments. */ }',
  'apps/till/test/builders.ts': '',
  'libs/mail/project.json': '{}',
  'libs/mail/src/index.ts': `export * from './format';\nexport const send = onFirstUse(() => require('./send'));`,
  'libs/mail/src/format.ts': "import type { Letter } from './letter';\nread(join(__dirname, 'forms'));",
  'libs/mail/src/format.unit.test.ts': "import './send';",
  'libs/mail/src/forms/plain.txt': '',
  'libs/mail/src/letter.ts': '',
  'libs/mail/src/send.ts': '',
};
const SHOP_TEST = 'apps/shop/src/shop.web.test.ts';
const MAIL = ['libs/mail/src/format.ts', 'libs/mail/src/forms/**/*', 'libs/mail/src/index.ts'];

describe('the Nx plugin', () => {
  const workspaceRoot = mkdtempSync(join(tmpdir(), 'strata-nx-'));
  afterAll(() => rmSync(workspaceRoot, { recursive: true }));

  it.each([
    [
      'no test of a lib, no type, and nothing that loads on first use',
      "import { format } from '@t/mail';",
      MAIL,
    ],
    [
      'what loads on first use, if it imports the name',
      "import { send as post } from '@t/mail';",
      [...MAIL, 'libs/mail/src/send.ts'],
    ],
    [
      'all of a lib that it takes whole',
      "import * as mail from '@t/mail';",
      [...MAIL, 'libs/mail/src/send.ts'],
    ],
    ["another project's test helper", "import '@apps/till/test/builders';", ['apps/till/test/builders.ts']],
    [
      'a file that it names',
      "read(join(__dirname, '../../../libs/mail/src/forms/plain.txt'));",
      ['libs/mail/src/forms/plain.txt'],
    ],
    [
      'a file that it names in parts',
      "read(join(__dirname, '..', '../..', 'libs/mail/src/forms', 'plain.txt'));",
      ['libs/mail/src/forms/plain.txt'],
    ],
    [
      'a file that it names in a template',
      'read(`${__dirname}/../../../libs/mail/src/forms/plain.txt`);',
      ['libs/mail/src/forms/plain.txt'],
    ],
    [
      'a folder that it names',
      "list(join(__dirname, '../../../libs/mail/src/forms'));",
      ['libs/mail/src/forms/**/*'],
    ],
    [
      'an import after that of a type, in code without semicolons',
      "import type { Letter } from './letter'\nimport '@apps/till/test/builders'\nfor (;;) {}",
      ['apps/till/test/builders.ts'],
    ],
  ])('lets a test depend on %s', async (_what, code, files) => {
    const inputs = await inputsOfShop(code);

    expect(inputs.filter((file) => /^(apps|libs)\/.*\//.test(file))).toEqual(files);
  });

  it('lets a test depend on a file that was deleted', async () => {
    expect(await inputsOfShop("import '@apps/till/test/gone';")).toContain('apps/till/test/gone.ts');
  });

  it("lets every test depend on Jest's config", async () => {
    expect(await inputsOfShop('')).toEqual(
      expect.arrayContaining(['code', 'reads', 'jest.config.js', 'libs/set-up.js', 'jest.setup.js']),
    );
  });

  it('gives an app its targets, of which those without a test file do nothing', async () => {
    const { targets } = await shopWith('');

    expect(targets).toMatchObject({
      serve: { continuous: true },
      test: {
        inputs: expect.arrayContaining(['tests']),
        options: { command: expect.stringContaining('run-jest') },
      },
      'test-web': { options: { command: expect.stringContaining('--selectProjects=web') } },
      'test-unit': { executor: 'nx:noop' },
      typecheck: { command: 'tsc --project {projectRoot}' },
    });
  });

  async function inputsOfShop(test: string) {
    const { namedInputs } = await shopWith(test);
    return namedInputs!.tests!.map((input) => (input as string).replace('{workspaceRoot}/', ''));
  }

  async function shopWith(test: string) {
    const files = { ...WORKSPACE, [SHOP_TEST]: test };
    for (const [file, text] of Object.entries(files)) {
      mkdirSync(dirname(join(workspaceRoot, file)), { recursive: true });
      writeFileSync(join(workspaceRoot, file), text);
    }
    const matching = Object.keys(files).filter((file) => /project\.json|\.test\./.test(file));
    const [shop] = await createNodes[1](matching, undefined, { workspaceRoot, nxJsonConfiguration: {} });
    return shop![1].projects!['apps/shop']!;
  }
});
