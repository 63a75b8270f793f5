import type { Bug } from '../bug';

export const persistenceBugs: Bug[] = [
  {
    name: 'wrong-column',
    story: 'A query in plain SQL names a column that the table does not have.',
    app: 'book',
    edits: [
      {
        file: 'apps/book/src/persistence/postgres-book-repository.ts',
        from: 'sum(page_count)',
        to: 'sum(pages)',
      },
    ],
  },
  {
    name: 'missing-constraint',
    story: 'The migration lacks the check that keeps a balance within its limit.',
    app: 'bank',
    edits: [
      {
        file: 'apps/bank/src/persistence/migrations/create-accounts.ts',
        from: ',\n        CONSTRAINT accounts_within_limit CHECK (balance >= -overdraft_limit)',
        to: '',
      },
    ],
  },
  {
    name: 'missing-migration',
    story: 'A new table is mapped, but its migration is not listed.',
    app: 'policy',
    edits: [
      { file: 'apps/policy/src/app.ts', from: '[CreatePolicies, FollowSegments]', to: '[CreatePolicies]' },
    ],
  },
  {
    name: 'missing-lock',
    story: 'Balances are read without a lock, so one update overwrites another.',
    app: 'bank',
    check: 'sweepRaces',
    edits: [
      {
        file: 'apps/bank/src/persistence/postgres-account-repository.ts',
        from: "      lock: { mode: 'pessimistic_write' },\n",
        to: '',
      },
    ],
  },
  {
    name: 'payment-turned-back',
    story: 'An update ignores the stored state, so a slow replica undoes a step.',
    app: 'send-money',
    edits: [
      {
        file: 'apps/send-money/src/persistence/postgres-payment-repository.ts',
        from: 'id = :id AND state = :step',
        to: 'id = :id',
      },
    ],
  },
  {
    name: 'write-outside-transaction',
    story: 'The outbox writes through the pool, and not the open transaction.',
    app: 'policy',
    edits: [
      {
        file: 'libs/persistence/src/outbox/postgres-outbox.ts',
        from: 'this.database.table(OutboxRow).insert',
        to: 'this.database.dataSource.getRepository(OutboxRow).insert',
      },
    ],
  },
  {
    name: 'same-value-skipped',
    story: 'A change to the same segment is skipped, so an older one can win.',
    app: 'policy',
    check: 'model',
    edits: [
      {
        file: 'apps/policy/src/persistence/postgres-segment-changes.ts',
        from: '< excluded.changed_at',
        to: '< excluded.changed_at AND segment_changes.segment <> excluded.segment',
      },
    ],
  },
  {
    name: 'offset-lost-in-cast',
    story: 'A cast to `timestamp` drops the offset of a time.',
    app: 'policy',
    edits: [
      {
        file: 'apps/policy/src/persistence/postgres-segment-changes.ts',
        from: '($1, $2, $3)',
        to: '($1, $2, $3::timestamp)',
      },
    ],
  },
];
