name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  # A pull request first gets the quick answer: only the projects that its change can have broken.
  affected:
    if: github.event_name == 'pull_request'
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v6
        with: { fetch-depth: 0 }
      - uses: actions/setup-node@v6
        with: { node-version: 24, cache: npm }
      - run: npm ci
      - run: npx nx affected -t lint typecheck test --base="origin/$GITHUB_BASE_REF"

  test:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    strategy:
      fail-fast: false
      matrix:
        include:
          - { node: 20, database: embedded }
          - { node: 24, database: testcontainers }
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with: { node-version: '${{ matrix.node }}', cache: npm }
      - run: npm test
        env:
          TEST_DATABASE: ${{ matrix.database }}

  check:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
        with: { fetch-depth: 0 }
      - uses: actions/setup-node@v6
        with: { node-version: 24, cache: npm }
      - run: npm ci
      - run: npm run lint
      - run: npm run typecheck
      - run: npm run check-api
      - run: npm run check-docs
      - run: npm run bug-lab -- --check
      - run: npm run record-scenarios -- --check
      - run: npm run check-released
      - run: npm run check-bundles
      - run: npm run check-workshop
      - run: npm run check-remove-demo
      - run: npm run check-create
      - run: npm run check-site
      - run: npm run check-package
      - run: npm run test:broker
      - run: npm run check-compose
