// These tests need Docker or AMQP_URL, so they have a config of their own and stay outside `npm test`.

const { strataConfig } = require('./libs/testing/jest/config');
const { rootDir, roots, moduleNameMapper, modulePathIgnorePatterns } = require('./jest.config').projects[0];

const setupFilesAfterEnv = ['<rootDir>/libs/testing/jest/listener-warnings.js'];

module.exports = {
  ...strataConfig(
    { strict: true, rootDir, roots, moduleNameMapper, modulePathIgnorePatterns, setupFilesAfterEnv },
    ['broker'],
  ),
  testTimeout: 120_000,
};
