// This folder is JavaScript because ESLint loads it as it is.

const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const js = require('@eslint/js');
const { createProjectGraphAsync } = require('@nx/devkit');
const nx = require('@nx/eslint-plugin');
const jest = require('eslint-plugin-jest');
const { defineConfig } = require('eslint/config');
const typescript = require('typescript-eslint');
const { layerRules, TESTS } = require('./layers');
const { boundaries, testBoundaries } = require('./projects');

/**
 * A workspace's ESLint config: strict types, the layers of an app, and which project may import which.
 *
 * @param {object} options
 * @param {string} options.rootDir
 * @param {import('./layers').Packages} [options.packages] Further packages that a layer may import.
 * @returns {Promise<import('eslint').Linter.Config[]>}
 */
async function strataLint({ rootDir, packages = {} }) {
  // Without a project graph on disk, Nx skips its boundary rule and lint passes. Under Nx there is one.
  if (!process.env.NX_TASK_TARGET_PROJECT) await createProjectGraphAsync();
  const libs = { shared: libsTagged(rootDir, 'layer:shared'), runtime: libsTagged(rootDir, 'layer:runtime') };

  return defineConfig(
    { ignores: ['**/dist', 'coverage', 'reports', '.data', '.nx'] },
    js.configs.recommended,
    // These run on Node, whose globals the rule does not know.
    { files: ['**/*.{js,cjs,mjs}'], rules: { 'no-undef': 'off' } },
    { files: ['**/*.ts'], plugins: { '@nx': /** @type {object} */ (nx) }, rules: boundaries([], []) },
    {
      files: ['**/*.ts'],
      extends: [typescript.configs.recommendedTypeChecked],
      languageOptions: { parserOptions: { project: './tsconfig.json', tsconfigRootDir: rootDir } },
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
    layerRules(libs, packages),
    {
      files: TESTS,
      extends: [jest.configs['flat/recommended']],
      rules: {
        ...testBoundaries(),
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
    // No app imports another, so a test that needs two has a lib of its own.
    [...libs.shared, ...libs.runtime].map((lib) => ({
      files: TESTS.map((tests) => `libs/${lib}/${tests}`),
      rules: testBoundaries(['@apps/**']),
    })),
  );
}

/**
 * @param {string} rootDir
 * @param {string} tag
 * @returns {string[]} Of those that `new-lib` wrote, which are imported as `@libs/NAME`.
 */
function libsTagged(rootDir, tag) {
  const aliases =
    readFileSync(join(rootDir, 'tsconfig.base.json'), 'utf8').match(/(?<="@libs\/)[\w-]+/g) ?? [];
  return aliases.filter((name) => {
    const project = join(rootDir, 'libs', name, 'project.json');
    return existsSync(project) && readFileSync(project, 'utf8').includes(`"${tag}"`);
  });
}

module.exports = { strataLint, testBoundaries };
