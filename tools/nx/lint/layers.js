// Inside an app, imports point inwards: a layer imports itself, the layers inside it and a few packages.

/** @typedef {import('eslint').Linter.Config} Config */

const TESTS = ['**/*.test.ts', '**/test/**/*.ts'];
const PARTS = ['domain', 'application', 'web', 'persistence', 'clients', 'consumers', 'app', 'main', 'test'];
const WIRING = ['@strata/domain', 'inversify'];

const PACKAGES = {
  domain: ['@strata/domain'],
  application: WIRING,
  web: [
    ...WIRING,
    '@strata/web',
    'zod',
    'ibantools',
    'express',
    'csv-stringify',
    'standardwebhooks',
    'node:.+',
  ],
  persistence: [...WIRING, '@strata/persistence', 'typeorm'],
  clients: [...WIRING, '@strata/http-client', '@strata/messaging', 'zod', 'amqplib', 'node:.+'],
  consumers: [...WIRING, '@strata/messaging', 'zod'],
  shared: ['@strata/domain', 'zod', 'node:.+'],
};

/** @typedef {{ [Layer in keyof typeof PACKAGES]?: string[] }} Packages */

/**
 * @param {{ shared: string[], runtime: string[] }} libs The names of the workspace's own libs, by their tag.
 * @param {Packages} more
 * @returns {Config[]}
 */
function layerRules({ shared, runtime }, more) {
  const unknown = Object.keys(more).find((name) => !Object.hasOwn(PACKAGES, name));
  if (unknown) throw new Error(`No layer is named ${unknown}. Use ${Object.keys(PACKAGES).join(', ')}.`);

  const layers = /** @type {(keyof Packages)[]} */ (Object.keys(PACKAGES)).map((name) => {
    const isOuter = !['domain', 'application', 'shared'].includes(name);
    const libs = [...shared, ...(isOuter ? runtime : [])].map((lib) => `@libs/${lib}`);
    const packages = [...PACKAGES[name], ...(more[name] ?? []), ...libs];
    if (name === 'shared') {
      const message = `A shared lib may import only: ${packages.join(', ')}. One that is tagged layer:runtime may import any package.`;
      return shared.map((lib) => forbid(`libs/${lib}/**/*.ts`, message, allBut(packages)));
    }

    const inner = name === 'domain' ? [] : ['domain', 'application'].filter((layer) => layer !== name);
    const outside = PARTS.filter((part) => part !== name && !inner.includes(part));
    const message = `The ${name} layer may import only: ${[name, ...inner, ...packages].join(', ')}. \`packages\` in eslint.config.mjs allows more.`;
    return forbid(
      `apps/*/src/${name}/**/*.ts`,
      message,
      allBut(packages),
      `(^|/)\\.\\./(.*/)?(${outside.join('|')})(/|$)`,
    );
  });

  const shipped = ['apps/*/src/**/*.ts', ...runtime.map((lib) => `libs/${lib}/**/*.ts`)];
  return [
    ...shipped.map((files) =>
      forbid(files, 'No test code ships in an app.', '/test/|^(@strata/|strata-)testing$'),
    ),
    ...layers.flat(),
  ];
}

/**
 * @param {string[]} packages
 * @returns {string} Matches every other package.
 */
function allBut(packages) {
  return `^(?!\\.|(${packages.join('|')})(/|$))`;
}

/**
 * @param {string} files
 * @param {string} message
 * @param {string[]} imports
 * @returns {Config}
 */
function forbid(files, message, ...imports) {
  const patterns = imports.map((regex) => ({ regex, message }));
  return { files: [files], ignores: TESTS, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

module.exports = { layerRules, TESTS };
