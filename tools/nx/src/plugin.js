// Infers the targets of each folder with a project.json, which so holds only what is the project's own.
const { join, posix } = require('node:path');
const { readJsonFile } = require('nx/src/utils/fileutils');
const { Imports } = require('./imports');
const { appTargets, checkTargets, testTargets, TEST_RUNNER } = require('./targets');

/** @typedef {import('@nx/devkit').ProjectConfiguration} Project */

const PROJECTS_AND_TESTS = '{apps,docs,libs,tools}/**/{project.json,*.test.*,*.spec.*}';

/** @type {import('@nx/devkit').CreateNodes} */
const createNodes = [
  PROJECTS_AND_TESTS,
  (files, _options, { workspaceRoot }) => {
    const imports = new Imports(workspaceRoot);
    const manifests = files.filter((file) => file.endsWith('/project.json'));
    const roots = manifests.map(posix.dirname).sort((a, b) => b.length - a.length);
    const tests = files.filter((file) => !manifests.includes(file) && !file.includes('.broker.test.'));

    return manifests.map((manifest) => {
      const root = posix.dirname(manifest);
      const { metadata } = readJsonFile(join(workspaceRoot, manifest));
      // One project may lie inside another.
      const own = tests.filter((file) => roots.find((folder) => file.startsWith(`${folder}/`)) === root);
      return [
        manifest,
        { projects: { [root]: projectAt(root, metadata?.tests === false ? [] : own, imports) } },
      ];
    });
  },
];

/**
 * @param {string} root
 * @param {string[]} tests
 * @param {InstanceType<typeof Imports>} imports
 * @returns {Project}
 */
function projectAt(root, tests, imports) {
  const isApp = /^apps\/[^/]+$/.test(root);
  const loaded = imports.reachedFrom([...tests, 'jest.config.js', ...TEST_RUNNER]);
  return {
    root,
    projectType: isApp ? 'application' : 'library',
    namedInputs: {
      code: [
        '{projectRoot}/**/*',
        ...inWorkspace('tsconfig.json', 'tsconfig.base.json', 'package.json', 'package-lock.json'),
      ],
      // A project.json lists here what its tests read in other projects without importing it.
      reads: [],
      tests: ['code', 'reads', ...inWorkspace(...loaded.filter((file) => !tests.includes(file)).sort())],
    },
    targets: { ...(isApp && appTargets(root, imports)), ...testTargets(root, tests), ...checkTargets() },
  };
}

/**
 * @param {string[]} files
 * @returns {string[]}
 */
function inWorkspace(...files) {
  return files.map((file) => `{workspaceRoot}/${file}`);
}

module.exports = { name: 'strata', createNodes };
