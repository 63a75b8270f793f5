import type { QueryRunner } from 'typeorm';
import { migrationsThatFailOnRows } from '../../src/migrations/failing-migrations';
import { leftAfterMigratingDown } from '../../src/migrations/schema-checks';
import { schemaOf } from './sql-app';

const SHOP = `
  CREATE SCHEMA "Shop";
  CREATE TYPE state AS ENUM ('open', 'paid');
  CREATE DOMAIN percent AS numeric(4, 1) CHECK (VALUE BETWEEN 40 AND 60);
  CREATE TABLE lines (order_id uuid NOT NULL, region char(2) NOT NULL, year int NOT NULL, discount percent NOT NULL) PARTITION BY RANGE (year);
  CREATE TABLE lines_2030 PARTITION OF lines FOR VALUES FROM (2030) TO (2031);
  CREATE TABLE "Shop"."Orders" (
    id uuid, region char(2) CHECK (region ~ '^[A-Z]{2}$'), PRIMARY KEY (id, region),
    number bigint GENERATED ALWAYS AS IDENTITY, isbn text NOT NULL CHECK (isbn ~ '^[0-9]{13}$'),
    email varchar(40) NOT NULL CHECK (email LIKE '%@%'), kind text NOT NULL CHECK (kind IN ('it''s', 'b')),
    state state NOT NULL, paid_at timestamptz, CHECK ((state = 'paid') = (paid_at IS NOT NULL)),
    starts date NOT NULL, ends date NOT NULL, CHECK (starts < ends),
    tags text[] NOT NULL, facts jsonb NOT NULL, photo bytea NOT NULL, wait interval NOT NULL, address inet NOT NULL);
  ALTER TABLE lines ADD FOREIGN KEY (order_id, region) REFERENCES "Shop"."Orders" DEFERRABLE INITIALLY DEFERRED;
  CREATE TABLE people (id serial PRIMARY KEY, boss int REFERENCES people, name text NOT NULL, nickname text)`;

describe('migrationsThatFailOnRows', () => {
  const failures = (steps: string[], rows = {}) => migrationsThatFailOnRows(schemaOf(steps), rows);

  it('makes up rows that honour types, checks, partitions and foreign keys', async () => {
    const safe = `ALTER TABLE lines ADD note text NOT NULL DEFAULT ''`;

    expect(await failures([SHOP, safe, 'ALTER TABLE lines ADD price int NOT NULL'])).toEqual([
      expect.stringMatching(
        /^Step1790000000002 fails on a database that has rows.*"price".*Give the column a DEFAULT/s,
      ),
    ]);
  });

  it('tries NULLs, repeated values and ordinary text, where the old schema allows them', async () => {
    expect(
      await failures([
        'CREATE TABLE people (id serial PRIMARY KEY, name text NOT NULL, nickname text)',
        'ALTER TABLE people ALTER nickname SET NOT NULL',
        'CREATE UNIQUE INDEX ON people (name)',
        'ALTER TABLE people ALTER name TYPE int USING name::int',
      ]),
    ).toEqual(
      ['contains null values', 'is duplicated', 'invalid input'].map((words) =>
        expect.stringContaining(words),
      ),
    );
  });

  it.each([
    ['ALTER TABLE users ALTER email TYPE varchar(255)', 'too long'],
    ['ALTER TABLE users ALTER bytes TYPE int', 'out of range'],
    ['UPDATE users SET email = lower(email)', 'already exists'],
    ['ALTER TABLE users ADD UNIQUE (email)', 'is duplicated'],
    ['ALTER TABLE users ADD FOREIGN KEY (team) REFERENCES teams', 'is not present'],
  ])('has a row that fails %s', async (sql, words) => {
    const tables = `
      CREATE TABLE teams (id uuid PRIMARY KEY);
      CREATE TABLE users (id uuid PRIMARY KEY, team uuid NOT NULL, email text NOT NULL, bytes bigint, UNIQUE (team, email))`;

    expect(await failures([tables, sql])).toEqual([expect.stringContaining(words)]);
  });

  it('runs pending migrations in one transaction, up to one with commitAfter', async () => {
    const steps = [
      `CREATE TYPE size AS ENUM ('S')`,
      `ALTER TYPE size ADD VALUE 'L'`,
      'SELECT 1',
      `SELECT 'L'::size`,
    ];
    const [Create, Add, ...others] = schemaOf(steps).migrations;
    class Committed extends Add! {
      commitAfter = true;
    }

    expect(await failures(steps)).toEqual([
      expect.stringMatching(/^Step1790000000003 .*unsafe use.*commitAfter/s),
    ]);
    expect(
      await migrationsThatFailOnRows({ entities: [], migrations: [Create!, Committed, ...others] }, {}),
    ).toEqual([]);
  });

  it('asks for rows that it cannot make up, and uses them', async () => {
    const steps = [
      `CREATE TABLE codes (code text NOT NULL CHECK (code ~ '^X-9z$'))`,
      'ALTER TABLE codes ADD n int NOT NULL',
    ];

    expect(await failures(steps)).toEqual([
      expect.stringMatching(/was not tried.*no row for codes.*INSERT INTO/s),
    ]);
    expect(await failures(steps, { Step1790000000001: `INSERT INTO codes VALUES ('X-9z')` })).toEqual([
      expect.stringContaining('contains null values'),
    ]);
    await expect(failures(steps, { Step1: '' })).rejects.toThrow('no such migration');
  });
});

describe('leftAfterMigratingDown', () => {
  it('names an extension, and not its parts', async () => {
    class Extend extends schemaOf(['CREATE EXTENSION btree_gist']).migrations[0]! {
      commitAfter = true;
    }

    expect(await leftAfterMigratingDown(undefined as never, { entities: [], migrations: [Extend] })).toEqual([
      'extension btree_gist',
    ]);
  });

  it('commits between migrations where one asks for that', async () => {
    const steps = [`CREATE TYPE size AS ENUM ('S')`, `ALTER TYPE size ADD VALUE 'L'`, `SELECT 'L'::size`];
    const [Create, ...others] = schemaOf(steps).migrations;
    class Undoable extends Create! {
      commitAfter = true;
      override down = (runner: QueryRunner) => runner.query('DROP TYPE size');
    }

    expect(
      await leftAfterMigratingDown(undefined as never, { entities: [], migrations: [Undoable, ...others] }),
    ).toEqual([]);
  });
});
