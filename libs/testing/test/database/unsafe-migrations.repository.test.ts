import { unsafeMigrations } from '../../src/migrations/unsafe-migrations';
import { schemaOf } from './sql-app';

const PEOPLE = `
  CREATE TABLE teams (id int PRIMARY KEY);
  CREATE TABLE notes (note text);
  CREATE TABLE people (name varchar(40), nickname text, email text, age smallint, pay numeric(8, 2), team int, born date)`;

describe('unsafeMigrations', () => {
  it('allows what the version before cannot notice', async () => {
    const additions = `
      CREATE TABLE pets (name text NOT NULL UNIQUE);
      CREATE INDEX ON people (name);
      ALTER TABLE people ADD city text, ADD boss int REFERENCES teams, ADD level int NOT NULL DEFAULT 1,
        ALTER name TYPE text, ALTER age TYPE int, ALTER pay TYPE numeric(12, 2)`;

    expect(await unsafeMigrations(schemaOf([PEOPLE, additions]))).toEqual([]);
  });

  const USERS = `
    CREATE TABLE users (id serial PRIMARY KEY, place int GENERATED ALWAYS AS IDENTITY, tenant int, email text,
      pay numeric(8, 2), UNIQUE (tenant, email));
    CREATE VIEW emails AS SELECT email FROM users;
    CREATE TABLE posts (author int REFERENCES users);
    CREATE SEQUENCE tickets;
    CREATE FUNCTION twice(n int) RETURNS int LANGUAGE sql AS 'SELECT 2 * n'`;

  it.each([
    'ALTER TABLE users ADD code text, ADD UNIQUE (tenant, code), ADD UNIQUE (id, pay)',
    'ALTER TABLE users ALTER pay TYPE numeric(12, 4), ALTER tenant TYPE numeric',
    'ALTER TABLE users RENAME TO people; CREATE VIEW users AS SELECT * FROM people',
    `DROP FUNCTION twice; CREATE FUNCTION twice(n int, k int = 2) RETURNS int LANGUAGE sql AS 'SELECT k * n'`,
  ])('allows %s', async (sql) => {
    expect(await unsafeMigrations(schemaOf([USERS, sql]))).toEqual([]);
  });

  it.each([
    ['ALTER TABLE users ADD UNIQUE (email)', 'users.email refuses duplicates'],
    ['CREATE UNIQUE INDEX ON users (tenant, lower(email))', 'users.tenant,lower(email) refuses duplicates'],
    ['ALTER TABLE users DROP CONSTRAINT users_tenant_email_key', 'users.tenant,email has lost its key'],
    ['ALTER TABLE users DROP place', 'users.place is gone'],
    ['DROP VIEW emails', 'the view emails is gone'],
    ['DROP SEQUENCE tickets', 'the sequence tickets is gone'],
    ['DROP FUNCTION twice', 'the function twice(integer) is gone'],
  ])('names %s', async (sql, change) => {
    expect(await unsafeMigrations(schemaOf([USERS, sql]))).toEqual([expect.stringContaining(change)]);
  });

  it('names each change that can fail its reads or writes', async () => {
    const changes = `
      DROP TABLE notes;
      ALTER TABLE people ADD city text NOT NULL DEFAULT '', ADD UNIQUE (email), ADD CHECK (age > 17),
        ADD FOREIGN KEY (team) REFERENCES teams, ALTER name TYPE varchar(20), ALTER pay TYPE numeric(8, 0),
        ALTER nickname SET NOT NULL, ALTER nickname SET DEFAULT '';
      ALTER TABLE people ALTER city DROP DEFAULT;
      ALTER TABLE people RENAME born TO birthday`;

    expect(await unsafeMigrations(schemaOf([PEOPLE, changes]))).toEqual(
      [
        'the table notes is gone',
        'people.name was character varying(40), and is character varying(20)',
        'people.nickname refuses NULL',
        'people.email refuses duplicates',
        'people.age must meet (age > 17)',
        'people.pay was numeric(8,2), and is numeric(8,0)',
        'people.born is gone',
        'people.city needs a value in every insert',
        'people.team must be found in teams',
      ].map((change) => `Step1790000000001 can break the version before it: ${change}`),
    );
  });
});
