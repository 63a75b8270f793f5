import type { Bug, Edit } from '../bug';

const BOOK_ROW = 'apps/book/src/persistence/book-row.ts';

export const schemaBugs: Bug[] = [
  {
    name: 'not-null-without-default',
    story: 'A new NOT NULL column has no default, so it fails on existing rows.',
    app: 'book',
    check: 'migration checks',
    edits: [
      ...newMigration('ADD COLUMN language text NOT NULL', 'DROP COLUMN language'),
      {
        file: BOOK_ROW,
        from: 'class BookRow {\n',
        to: "class BookRow {\n  @Column('text')\n  language!: string;\n\n",
      },
      {
        file: 'apps/book/src/persistence/postgres-book-repository.ts',
        from: 'return { ...book,',
        to: "return { ...book, language: 'en',",
      },
    ],
  },
  {
    name: 'shipped-migration-edited',
    story: 'A check is added to a migration that databases have already run.',
    app: 'book',
    check: 'migration checks',
    edits: [
      {
        file: 'apps/book/src/persistence/migrations/create-books.ts',
        from: 'BETWEEN 1 AND 100000)',
        to: "BETWEEN 1 AND 100000 AND name <> '')",
      },
    ],
  },
  {
    name: 'column-too-short',
    story: "A book's name gets a column that is shorter than the API allows.",
    app: 'book',
    check: 'sweepInputs',
    edits: [
      ...newMigration('ALTER name TYPE varchar(100)', 'ALTER name TYPE text'),
      {
        file: BOOK_ROW,
        from: "@Column('text')\n  name!",
        to: "@Column('varchar', { length: 100 })\n  name!",
      },
    ],
  },
  {
    name: 'stored-key-changes-meaning',
    story: "The author's key is derived in a new way, and old rows keep theirs.",
    app: 'book',
    edits: [
      {
        file: 'apps/book/src/domain/book.ts',
        from: "normalize('NFC')",
        to: "normalize('NFKC')",
      },
    ],
  },
  {
    name: 'replica-gives-up',
    story: "A replica waits only two seconds for another's migration.",
    app: 'bank',
    edits: [
      {
        file: 'libs/persistence/src/migration-locks.ts',
        from: "  await runner.query('SELECT pg_advisory_lock",
        to: `  await runner.query(\`SET lock_timeout = \${LONGEST_WAIT_MS}\`);
  await runner.query('SELECT pg_advisory_lock`,
      },
    ],
  },
];

function newMigration(up: string, down: string): Edit[] {
  const app = 'apps/book/src/app.ts';
  const migration = `import type { MigrationInterface, QueryRunner } from 'typeorm';

export class AlterBooks implements MigrationInterface {
  readonly name = 'AlterBooks1800000000000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE books ${up}');
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE books ${down}');
  }
}
`;
  return [
    { file: 'apps/book/src/persistence/migrations/alter-books.ts', from: '', to: migration },
    {
      file: app,
      from: 'import { CreateBooks }',
      to: "import { AlterBooks } from './persistence/migrations/alter-books';\nimport { CreateBooks }",
    },
    { file: app, from: '[CreateBooks]', to: '[CreateBooks, AlterBooks]' },
  ];
}
