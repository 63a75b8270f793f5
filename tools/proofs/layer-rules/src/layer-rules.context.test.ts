import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';

const ROOT = join(__dirname, '../../../..');

const FORBIDDEN = [
  ['apps/book/src/domain/book.ts', '../application/catalogue', 'The domain layer may import only'],
  ['apps/book/src/domain/book.ts', 'typeorm', 'The domain layer may import only'],
  [
    'apps/book/src/application/catalogue.ts',
    '../persistence/book-row',
    'The application layer may import only',
  ],
  ['apps/book/src/application/catalogue.ts', '@strata/web', 'The application layer may import only'],
  ['apps/book/src/web/book-schemas.ts', './../clients/http-catalogue', 'The web layer may import only'],
  [
    'apps/book/src/persistence/migrations/create-books.ts',
    '../../web/book-schemas',
    'The persistence layer may import only',
  ],
  ['apps/book/src/clients/http-catalogue.ts', '../../test/builders', 'The clients layer may import only'],
  ['apps/book/src/app.ts', '@apps/bank/src/app', 'Imports of apps are forbidden'],
  [
    'apps/book/test/support/builders.ts',
    '../../../bank/test/support/teller',
    'Projects cannot be imported by a relative or absolute path',
  ],
  ['apps/book/src/app.ts', '@strata/testing', 'A project tagged with "layer:app" can only depend on'],
  ['apps/book/src/app.ts', '../test/builders', 'No test code ships in an app'],
  [
    'libs/web/src/route.ts',
    '@strata/persistence',
    'A project tagged with "layer:adapter" can only depend on',
  ],
  ['libs/domain/src/money.ts', 'express', 'libs/domain imports no framework'],
];

// ESLint loads its config with import(), which Jest does not allow, so it runs in a process of its own.
const LINT_EACH = `
  const { ESLint } = require('eslint');
  const { configs } = require('typescript-eslint');
  (async () => {
    const eslint = new ESLint({ overrideConfig: configs.disableTypeChecked });
    const all = [];
    for (const [filePath, imported] of JSON.parse(process.argv[1])) {
      const [{ messages }] = await eslint.lintText('import "' + imported + '";', { filePath });
      all.push(messages.map(({ message }) => message).join('\\n'));
    }
    console.log(JSON.stringify(all));
  })();
`;

describe('the layer rules', () => {
  let complaints: string[];

  beforeAll(async () => {
    const { NX_TASK_TARGET_PROJECT, ...env } = process.env;
    const { stdout } = await promisify(execFile)(
      process.execPath,
      ['-e', LINT_EACH, JSON.stringify(FORBIDDEN)],
      { cwd: ROOT, env },
    );
    complaints = JSON.parse(stdout.trim().split('\n').at(-1)!);
  }, 120_000);

  it.each(FORBIDDEN.map((row, index) => [...row, index] as [string, string, string, number]))(
    'keep %s from importing %s',
    (_file, _imported, complaint, index) => {
      expect(complaints[index]).toContain(complaint);
    },
  );
});
