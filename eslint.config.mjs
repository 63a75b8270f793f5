import js from '@eslint/js';
import { createProjectGraphAsync } from '@nx/devkit';
import nx from '@nx/eslint-plugin';
import jest from 'eslint-plugin-jest';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

// Without a project graph on disk, Nx skips its boundary rule and lint passes. Under Nx there is one.
if (!process.env.NX_TASK_TARGET_PROJECT) await createProjectGraphAsync();

const tests = ['**/*.test.ts', '**/test/**/*.ts'];

/** Which project may import which, by the tag in each project.json. */
const projectRules = {
  'layer:domain': [],
  'layer:adapter': ['layer:domain'],
  'layer:runtime': ['layer:domain', 'layer:adapter', 'layer:runtime'],
  'layer:app': ['layer:domain', 'layer:adapter', 'layer:runtime'],
  'layer:local': [],
  'layer:kit': ['layer:local', 'layer:kit'],
  'layer:testing': ['layer:domain', 'layer:adapter', 'layer:runtime', 'layer:local', 'layer:kit'],
  'layer:tool': ['layer:domain', 'layer:adapter', 'layer:runtime', 'layer:local', 'layer:tool'],
};

const forTests = ['layer:kit', 'layer:testing'];

const projectBoundaries = (alsoAllowed, allow = []) => [
  'error',
  {
    allow,
    depConstraints: Object.entries(projectRules).map(([sourceTag, allowed]) => ({
      sourceTag,
      onlyDependOnLibsWithTags: [...allowed, ...alsoAllowed],
    })),
  },
];

/** Inside an app, imports point inwards: a layer imports itself, the layers named and the packages named. */
function layer(name, inner, packages) {
  const others = [
    'domain',
    'application',
    'web',
    'persistence',
    'clients',
    'consumers',
    'app',
    'main',
    'test',
  ].filter((folder) => folder !== name && !inner.includes(folder));
  const message = `The ${name} layer may import only: ${[name, ...inner, ...packages].join(', ')}.`;
  const patterns = [
    { regex: `(^|/)\\.\\./(.*/)?(${others.join('|')})(/|$)`, message },
    { regex: `^(?!\\.|(${packages.join('|')})$)`, message },
  ];
  return {
    files: [`apps/*/src/${name}/**/*.ts`],
    ignores: tests,
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

const inwards = ['domain', 'application'];
const wiring = ['@strata/domain', 'inversify'];

export default defineConfig(
  {
    ignores: ['**/dist', 'coverage', 'reports', '.data', '.nx', '.stryker-tmp', 'tools/**/fixtures'],
  },
  js.configs.recommended,
  {
    files: ['**/*.ts'],
    plugins: { '@nx': nx },
    rules: { '@nx/enforce-module-boundaries': projectBoundaries([]) },
  },
  {
    // tsc checks the names in JavaScript files too, and knows Node's globals.
    files: ['**/*.{js,cjs,mjs}'],
    rules: { 'no-undef': 'off' },
  },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { project: './tsconfig.json', tsconfigRootDir: import.meta.dirname } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/explicit-function-return-type': 'error',
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },

  layer('domain', [], ['@strata/domain']),
  layer('application', ['domain'], wiring),
  layer('web', inwards, [
    ...wiring,
    '@strata/web',
    'zod',
    'ibantools',
    'express',
    'csv-stringify(/sync)?',
    'standardwebhooks',
    'node:.+',
  ]),
  layer('persistence', inwards, [...wiring, '@strata/persistence', 'typeorm']),
  layer('clients', inwards, [...wiring, '@strata/http-client', '@strata/messaging', 'zod', 'amqplib']),
  layer('consumers', inwards, [...wiring, '@strata/messaging', 'zod']),
  {
    files: ['apps/*/src/*.ts'],
    ignores: tests,
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '/test/', message: 'No test code ships in an app.' }] },
      ],
    },
  },
  {
    files: ['libs/domain/**/*.ts'],
    ignores: tests,
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^(?!\\.|node:)', message: 'libs/domain imports no framework.' }] },
      ],
    },
  },

  {
    files: tests,
    extends: [jest.configs['flat/recommended']],
    rules: {
      '@nx/enforce-module-boundaries': projectBoundaries(forTests),
      'jest/no-disabled-tests': 'error',
      // A stub is an assertion too: it fails the test unless it is called as arranged.
      'jest/expect-expect': [
        'error',
        {
          assertFunctionNames: [
            'expect',
            'expect*',
            '**.expect',
            'when',
            'whenCalled',
            'fc.assert',
            'sweep*',
            'inOrder',
          ],
        },
      ],
      // Contract suites are functions that several test files call.
      'jest/no-export': 'off',
      // Tests need no annotations, and a reply's body is untyped.
      '@typescript-eslint/explicit-function-return-type': 'off',
      '@typescript-eslint/no-non-null-assertion': 'off',
      '@typescript-eslint/no-unsafe-argument': 'off',
      '@typescript-eslint/no-unsafe-assignment': 'off',
      '@typescript-eslint/no-unsafe-call': 'off',
      '@typescript-eslint/no-unsafe-member-access': 'off',
      '@typescript-eslint/no-unsafe-return': 'off',
      '@typescript-eslint/require-await': 'off',
      '@typescript-eslint/unbound-method': 'off',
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
    rules: { '@nx/enforce-module-boundaries': projectBoundaries(forTests, ['/test/[\\w-]+$']) },
  },
  {
    // The one place for code that needs two apps, which is why no app ever imports another.
    files: ['tools/cross-app/**/*.ts', 'tools/proofs/tutorial/**/*.ts'],
    rules: {
      '@nx/enforce-module-boundaries': projectBoundaries(forTests, ['@apps/**', '../../test/other-sides']),
    },
  },
);
