import { defineConfig } from 'eslint/config';
import { strataLint, testBoundaries } from './tools/nx/lint/config.js';

export default defineConfig(
  { ignores: ['.stryker-tmp', 'tools/**/fixtures'] },
  await strataLint({ rootDir: import.meta.dirname }),
  {
    files: ['libs/domain/**/*.ts'],
    ignores: ['**/*.test.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^(?!\\.|node:)', message: 'libs/domain imports no framework.' }] },
      ],
    },
  },
  {
    // The kit's entries load their modules on first use.
    files: ['libs/{kit,testing}/src/*/index.ts'],
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    // These borrow the test helpers of a lib below them.
    files: ['libs/{testing,slice-tests}/test/**/*.ts'],
    rules: testBoundaries(['/test/[\\w-]+$']),
  },
  {
    // The one place for code that needs two apps, which is why no app ever imports another.
    files: ['tools/cross-app/**/*.ts', 'docs/tutorial/exercises/**/*.ts'],
    rules: testBoundaries(['@apps/**', '../../test/other-sides']),
  },
);
