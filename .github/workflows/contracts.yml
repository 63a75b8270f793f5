# The other side changes without a commit of ours, so this runs by the clock.
# Without the variables below, the suites run against the bank app and the sandbox.
name: Contracts

on:
  schedule:
    - cron: '17 5 * * *'
  workflow_dispatch:

permissions:
  contents: read

jobs:
  contracts:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with: { node-version: 24, cache: npm }
      - run: npm ci
      - run: npm run test:contract
        env:
          CONTRACT_BANK_URL: ${{ vars.CONTRACT_BANK_URL }}
          CONTRACT_BANK_TOKEN_URL: ${{ vars.CONTRACT_BANK_TOKEN_URL }}
          CONTRACT_BANK_CLIENT_ID: ${{ vars.CONTRACT_BANK_CLIENT_ID }}
          CONTRACT_BANK_SCOPE: ${{ vars.CONTRACT_BANK_SCOPE }}
          CONTRACT_BANK_CLIENT_SECRET: ${{ secrets.CONTRACT_BANK_CLIENT_SECRET }}
          CONTRACT_CRM_URL: ${{ vars.CONTRACT_CRM_URL }}
          CONTRACT_CRM_TOKEN_URL: ${{ vars.CONTRACT_CRM_TOKEN_URL }}
          CONTRACT_CRM_CLIENT_ID: ${{ vars.CONTRACT_CRM_CLIENT_ID }}
          CONTRACT_CRM_SCOPE: ${{ vars.CONTRACT_CRM_SCOPE }}
          CONTRACT_CRM_CLIENT_SECRET: ${{ secrets.CONTRACT_CRM_CLIENT_SECRET }}
          CONTRACT_PAYMENT_PROVIDER_URL: ${{ vars.CONTRACT_PAYMENT_PROVIDER_URL }}
          CONTRACT_PAYMENT_PROVIDER_TOKEN_URL: ${{ vars.CONTRACT_PAYMENT_PROVIDER_TOKEN_URL }}
          CONTRACT_PAYMENT_PROVIDER_CLIENT_ID: ${{ vars.CONTRACT_PAYMENT_PROVIDER_CLIENT_ID }}
          CONTRACT_PAYMENT_PROVIDER_SCOPE: ${{ vars.CONTRACT_PAYMENT_PROVIDER_SCOPE }}
          CONTRACT_PAYMENT_PROVIDER_CLIENT_SECRET: ${{ secrets.CONTRACT_PAYMENT_PROVIDER_CLIENT_SECRET }}
          CONTRACT_CATALOGUE_URL: ${{ vars.CONTRACT_CATALOGUE_URL }}
          CONTRACT_CATALOGUE_TOKEN_URL: ${{ vars.CONTRACT_CATALOGUE_TOKEN_URL }}
          CONTRACT_CATALOGUE_CLIENT_ID: ${{ vars.CONTRACT_CATALOGUE_CLIENT_ID }}
          CONTRACT_CATALOGUE_SCOPE: ${{ vars.CONTRACT_CATALOGUE_SCOPE }}
          CONTRACT_CATALOGUE_CLIENT_SECRET: ${{ secrets.CONTRACT_CATALOGUE_CLIENT_SECRET }}
