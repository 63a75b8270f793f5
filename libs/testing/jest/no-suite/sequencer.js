// A file such as `x.spec.ts` belongs to no suite, and Jest would pass over it without a word. The sequencer is
// the one part of a config that sees all files on every run, even one that finds no test.

const { relative } = require('node:path');
const { pathOf } = require('../internals');
const { SUITES, complaintAbout } = require('../suites');

/** @type {typeof import('@jest/test-sequencer').default} */
const StockSequencer = require(pathOf('@jest/test-sequencer')).default;

/** @typedef {import('@jest/test-result').Test} Test */
/** @typedef {ConstructorParameters<typeof StockSequencer>[0]} Run */

const LOOKS_LIKE_TEST = /\.(test|spec)\.[cm]?[jt]sx?$/;
const IN_FIXTURES = /(^|[\\/])(__)?fixtures(__)?[\\/]/;

class Sequencer extends StockSequencer {
  /** @param {Run} run */
  constructor(run) {
    super(run);
    this.run = run;
  }

  /** @override @type {InstanceType<typeof StockSequencer>['sort']} */
  async sort(tests) {
    const sorted = await super.sort(tests);
    if (this.run.globalConfig.listTests) return sorted;

    const failing = filesOfNoSuite(this.run).flatMap(({ path, context }) => {
      const { config } = context;
      if (!config.globals.strataStrict) {
        process.stderr.write(`Warning: ${complaintAbout(path, config.rootDir)}\n`);
        return [];
      }
      const refusal = { testRunner: require.resolve('./refuse'), globalSetup: undefined };
      return [{ path, context: { ...context, config: { ...config, ...refusal } } }];
    });
    return [...sorted, ...failing];
  }
}

/**
 * @param {Run} run
 * @returns {Test[]} Only those that the run's path patterns match.
 */
function filesOfNoSuite({ contexts, globalConfig }) {
  const projects = /** @type {import('jest').Config[]} */ (globalConfig.projects ?? []);
  const suites = projects.map(
    (project) => String(project.testMatch).match(/^\*\*\/\*\.([\w-]+)\.test\.ts$/)?.[1],
  );
  // A project of the user's own that is not selected may be the one that takes the file.
  if (contexts.length < projects.length && suites.includes(undefined)) return [];

  const known = [...SUITES, 'broker', ...suites].map((suite) => `.${suite}.test.ts`);
  const wanted = globalConfig.testPathPatterns.toExecutor({ rootDir: globalConfig.rootDir });
  /** @type {Map<string, Test>} */
  const found = new Map();
  for (const context of contexts.filter(({ config }) => 'strataStrict' in config.globals)) {
    const { rootDir, testPathIgnorePatterns } = context.config;
    for (const path of context.hasteFS.matchFiles(LOOKS_LIKE_TEST)) {
      if (known.some((ending) => path.endsWith(ending)) || IN_FIXTURES.test(relative(rootDir, path)))
        continue;
      if (testPathIgnorePatterns.some((pattern) => new RegExp(pattern).test(path))) continue;
      if (wanted.isMatch(path) && !found.has(path)) found.set(path, { path, context });
    }
  }

  /** @type {typeof import('@jest/core')} */
  const { SearchSource } = require(pathOf('@jest/core'));
  return [...found.values()].filter(({ path }) =>
    contexts.every((context) => !new SearchSource(context).isTestFilePath(path)),
  );
}

module.exports = Sequencer;
