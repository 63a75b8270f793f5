import { join } from 'node:path';

export const ROOT = join(__dirname, '../../../..');

/** The text of a config like the workspace's, for the files beside it. `change` is code that may alter `config`. */
export function workspaceConfig(options: object, change = '') {
  return `
    const { rootDir, moduleNameMapper } = require(${JSON.stringify(join(ROOT, 'jest.config.js'))}).projects[0];
    const { strataConfig } = require(${JSON.stringify(join(ROOT, 'libs/testing/jest/config'))});
    const paths = { rootDir, moduleNameMapper, roots: [__dirname], modulePaths: [rootDir + '/node_modules'] };
    const config = { ...strataConfig({ ...paths, ...${JSON.stringify(options)} }), rootDir };
    ${change}
    module.exports = config;`;
}

/** A `change` that runs the files in the order of their names. */
export const IN_ORDER = `
  const Sequencer = require(config.testSequencer);
  const { sort } = Sequencer.prototype;
  Sequencer.prototype.sort = async function (tests) {
    return (await sort.call(this, tests)).sort((a, b) => a.path.localeCompare(b.path));
  };`;
