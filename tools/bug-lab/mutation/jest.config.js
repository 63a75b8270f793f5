// Stryker wraps the test environment and switches mutants between runs, so modules cannot be shared.
process.env.TEST_ISOLATION = 'file';

const { projects = [] } = require('../../../jest.config');

const unit = /** @type {import('jest').Config[]} */ (projects).find(
  ({ displayName }) => displayName === 'unit',
);

module.exports = {
  ...unit,
  roots: ['<rootDir>/apps', '<rootDir>/libs/domain'],
  moduleNameMapper: { ...unit?.moduleNameMapper, '^@strata/testing$': require.resolve('./doubles-only') },
  dependencyExtractor: require.resolve('./own-imports'),
};
