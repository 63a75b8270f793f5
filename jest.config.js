const { aliasesOf } = require('./libs/testing/jest/aliases');
const { strataConfig } = require('./libs/testing/jest/config');
const { compilerOptions } = require('./tsconfig.base.json');

// Where Node and Postgres are both in UTC, a lost offset does no harm, and so no test can see it.
process.env.TZ = 'Pacific/Chatham';
process.env.PGOPTIONS = '-c TimeZone=America/St_Johns';

module.exports = {
  ...strataConfig({
    strict: true,
    rootDir: __dirname,
    roots: ['<rootDir>/apps', '<rootDir>/docs', '<rootDir>/libs', '<rootDir>/tools'],
    modulePathIgnorePatterns: ['<rootDir>/tools/.*/fixtures'],
    moduleNameMapper: aliasesOf(compilerOptions.paths),
    setupFilesAfterEnv: ['<rootDir>/libs/testing/jest/listener-warnings.js'],
  }),
  // A sweep of generated requests takes seconds, and several times that on a busy machine.
  testTimeout: 90_000,
  collectCoverageFrom: ['{apps,libs}/*/src/**/*.ts', '!**/*.test.ts'],
};
