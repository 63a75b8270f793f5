export const DEMO_APPS = ['bank', 'book', 'policy', 'send-money'];

/** The apps, what drives or describes them, and this command: a later app of yours may well be named "book". */
export const DEMO_PATHS = [
  ...DEMO_APPS.map((name) => `apps/${name}`),
  'tools/cross-app',
  'tools/proofs',
  'tools/scenarios',
  'tools/site',
  'tools/generator/src/remove-demo',
  '.ci',
  '.github/workflows/contracts.yml',
  '.github/workflows/docs.yml',
  'stryker.config.mjs',
  'CONTRIBUTING.md',
  'docs/tutorial/exercises',
  'docs/api.md',
  'docs/benchmarks.md',
  'docs/bug-lab.md',
];

/** Each stays if code that stays imports it. */
export const DEMO_PACKAGES = [
  '@seriousme/openapi-schema-validator',
  '@stryker-mutator/core',
  '@stryker-mutator/jest-runner',
  '@testcontainers/rabbitmq',
  'csv-stringify',
  'ibantools',
];

export const SHORT_README = `# Services

Node services on Express, Inversify and TypeORM, tested in layers. They need only Node 20.19 or later.

\`\`\`sh
npm run new-app -- gift-card    # write a small app, with a test at each layer
npm start                       # run every app, and a sandbox that issues tokens
npm test                        # run every test
npx nx affected:test            # run the tests that your change reaches
\`\`\`

Before you commit, run \`npm run lint\` and \`npm run typecheck\`.

| Page                                        | For                                     |
| ------------------------------------------- | --------------------------------------- |
| [The workshop](docs/tutorial/workshop.md)   | Building a first feature, test first    |
| [A new app](docs/new-app.md)                | What the generator writes               |
| [The development loop](docs/development.md) | Reloading, debugging and migrations     |
| [The test kit](docs/kit.md)                 | Doubles, slices and sweeps              |
| [Architecture](docs/architecture.md)        | Layers, libs and decisions              |
| [Operation](docs/operation.md)              | Docker Compose and production           |

This workspace began as a copy of Strata. The docs take examples from its demo apps and its checks, which are in the git history.
`;
