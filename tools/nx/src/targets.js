const { existsSync } = require('node:fs');
const { join, relative, sep } = require('node:path');
const { workspaceRoot } = require('nx/src/utils/workspace-root');

/** @typedef {Record<string, import('@nx/devkit').TargetConfiguration>} Targets */

const SUITES = ['unit', 'web', 'repository', 'context', 'client'];
const TOOLS = relative(workspaceRoot, join(__dirname, '../..')).replaceAll(sep, '/');
/** In the installed package, the tools are compiled. */
const EXTENSION = existsSync(join(__dirname, '../../launcher/src/main.ts')) ? 'ts' : 'js';
const NODE_VERSION = { runtime: 'node --version' };

/** What stands between Nx and Jest, and so can change any test's result. */
const TEST_RUNNER = ['plugin', 'run-jest', 'test-environment'].map((name) => `${TOOLS}/nx/src/${name}.js`);

/**
 * @param {string} root
 * @param {string[]} tests
 * @returns {Targets} An app or a lib has every suite's. One with no file does nothing.
 */
function testTargets(root, tests) {
  const suites = SUITES.map((suite) => {
    const files = tests.filter((file) => file.endsWith(`.${suite}.test.ts`));
    return { name: `test-${suite}`, files, flags: ` {args} --selectProjects=${suite}` };
  });
  const wanted = [{ name: 'test', files: tests, flags: '' }, ...suites].filter(
    ({ files }) => files.length > 0 || /^(apps|libs)\//.test(root),
  );
  return Object.fromEntries(
    wanted.map(({ name, files, flags }) => [name, files.length > 0 ? jestTarget(name, flags) : NOTHING]),
  );
}

/** With inputs of its own, so that no other project's change selects it. */
const NOTHING = { executor: 'nx:noop', inputs: [] };

/**
 * @param {string} name
 * @param {string} flags
 * @returns {Targets[string]}
 */
function jestTarget(name, flags) {
  return {
    executor: 'nx:run-commands',
    cache: true,
    inputs: ['tests', { runtime: `node ${TOOLS}/nx/src/test-environment.js` }],
    outputs: ['{options.coverageDirectory}', '{options.outputFile}'],
    options: {
      command: `node ${TOOLS}/nx/src/run-jest.js {projectRoot}${flags}`,
      coverageDirectory: `coverage/{projectName}/${name}`,
    },
  };
}

/** @returns {Targets} */
function checkTargets() {
  const inputs = ['code', '^default', NODE_VERSION];
  return {
    lint: {
      command: 'eslint {projectRoot} --max-warnings 0',
      cache: true,
      inputs: [...inputs, '{workspaceRoot}/eslint.config.mjs', `{workspaceRoot}/${TOOLS}/nx/lint/*`],
    },
    typecheck: { command: 'tsc --project {projectRoot}', cache: true, inputs },
  };
}

/**
 * @param {string} root
 * @param {InstanceType<typeof import('./imports').Imports>} imports
 * @returns {Targets}
 */
function appTargets(root, imports) {
  const bundled = imports.reachedFrom([`${root}/src/main.ts`, `${TOOLS}/deploy/src/build.${EXTENSION}`]);
  const migrations = ['generate', 'run', 'revert', 'list'].map((action) => [
    `migration-${action}`,
    { command: `${commandOf('migrations/src/main')} ${action} {projectName}` },
  ]);
  return {
    serve: { command: `${commandOf('launcher/src/main')} {projectName} --watch`, continuous: true },
    build: {
      command: `${commandOf('deploy/src/build')} {projectName}`,
      cache: true,
      inputs: ['code', ...bundled.map((file) => `{workspaceRoot}/${file}`)],
      outputs: ['{workspaceRoot}/dist/apps/{projectName}'],
    },
    ...Object.fromEntries(migrations),
  };
}

/**
 * @param {string} program
 * @returns {string}
 */
function commandOf(program) {
  return `node --import tsx ${TOOLS}/${program}.${EXTENSION}`;
}

module.exports = { appTargets, checkTargets, testTargets, TEST_RUNNER };
