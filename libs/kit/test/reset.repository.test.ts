import { randomUUID } from 'node:crypto';
import { query } from '../src/postgres/kit-connection';
import { prepareReset, type Reset } from '../src/postgres/reset';
import { workerDatabase } from '../src/postgres/worker-database';

const SCHEMA = `
  CREATE EXTENSION citext;
  CREATE SCHEMA "Audit";
  CREATE TABLE "Audit"."Log's" (id serial, line text);
  CREATE TABLE currencies (
    id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, code citext UNIQUE, facts json, tags text[],
    lower_code text GENERATED ALWAYS AS (lower(code::text)) STORED, base int REFERENCES currencies DEFERRABLE INITIALLY DEFERRED);
  CREATE TABLE prices (currency int REFERENCES currencies ON DELETE RESTRICT, year int) PARTITION BY LIST (year);
  CREATE TABLE prices_2030 PARTITION OF prices FOR VALUES IN (2030);
  CREATE TABLE notes (note text);
  CREATE TABLE long_notes () INHERITS (notes);
  CREATE TABLE secrets (secret text);
  CREATE SEQUENCE tickets START 100;

  CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE 'For ever'; END $$;
  CREATE TRIGGER for_ever BEFORE DELETE ON prices FOR EACH ROW EXECUTE FUNCTION refuse();
  CREATE TRIGGER never_empty BEFORE DELETE OR TRUNCATE ON long_notes EXECUTE FUNCTION refuse();
  ALTER TABLE long_notes ENABLE ALWAYS TRIGGER never_empty;
  CREATE FUNCTION audit() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN INSERT INTO "Audit"."Log's" (line) VALUES (TG_OP); RETURN NULL; END $$;
  CREATE TRIGGER audited AFTER INSERT OR UPDATE OR DELETE ON currencies FOR EACH ROW EXECUTE FUNCTION audit();
  CREATE RULE kept AS ON DELETE TO notes DO INSTEAD NOTHING;

  INSERT INTO secrets VALUES ('seeded');
  ALTER TABLE secrets ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
  CREATE POLICY write_only ON secrets FOR INSERT WITH CHECK (true);
  INSERT INTO long_notes VALUES ('seeded');
  INSERT INTO currencies (code, facts, tags, base) VALUES ('E"U\\R', 'null', '{a,NULL}', 2), ('USD', NULL, '{}', 1);
  CREATE VIEW codes AS SELECT code FROM currencies;
  CREATE MATERIALIZED VIEW totals AS SELECT count(*) FROM prices;
  SELECT nextval('tickets')`;

const WRITES = `
  UPDATE currencies SET code = 'CHF' WHERE id = 2;
  INSERT INTO currencies (code) VALUES ('GBP');
  INSERT INTO prices VALUES (3, 2030);
  INSERT INTO notes VALUES ('a'); INSERT INTO long_notes VALUES ('b'); INSERT INTO secrets VALUES ('c');
  REFRESH MATERIALIZED VIEW totals;
  SELECT nextval('tickets')`;

const TABLES = ['"Audit"."Log\'s"', 'currencies', 'prices', 'ONLY notes', 'long_notes', 'secrets', 'totals'];
const EVERYTHING = `SELECT ${TABLES.map((name, at) => `ARRAY(SELECT t::text FROM ${name} t) AS t${at}`).join()},
  ARRAY(SELECT last_value FROM pg_sequences ORDER BY sequencename) AS sequences,
  ARRAY(SELECT tgenabled::text FROM pg_trigger ORDER BY oid) AS triggers,
  ARRAY(SELECT ev_enabled::text FROM pg_rewrite WHERE rulename = 'kept') AS rules,
  ARRAY(SELECT relname::text FROM pg_class WHERE relforcerowsecurity) AS forced`;

describe.each(["the server's user", 'a user with no special rights'])('the reset, for %s', (who) => {
  let url: string;
  let ownersUrl: string;
  let role: string | undefined;
  let reset: Reset;
  let migrated: unknown;
  const everything = () => query(ownersUrl, EVERYTHING);

  beforeAll(async () => {
    url = ownersUrl = await workerDatabase(`reset${who.length}`);
    const [{ isSuperuser, database }] = (await query(
      url,
      `SELECT current_setting('is_superuser') = 'on' AS "isSuperuser", quote_ident(current_database()) AS database`,
    )) as [{ isSuperuser: boolean; database: string }];
    if (isSuperuser && who.includes('no special')) {
      role = `strata_test_${randomUUID().slice(0, 8)}`;
      await query(url, `CREATE ROLE ${role}; ALTER DATABASE ${database} OWNER TO ${role}`);
      url += `${url.includes('?') ? '&' : '?'}options=-c%20role%3D${role}`;
    }
    reset = await prepareReset(url, () => query(url, SCHEMA));
    migrated = await everything();
  });
  afterAll(async () => {
    await reset.close();
    if (role) await query(ownersUrl, `REASSIGN OWNED BY ${role} TO CURRENT_USER; DROP ROLE ${role}`);
  });

  it.each([
    ['writes to every table', WRITES],
    ['a change to a seeded row alone', `UPDATE long_notes SET note = 'changed'`],
    [
      'a write to a partition that is new',
      'CREATE TABLE prices_2031 PARTITION OF prices FOR VALUES IN (2031); INSERT INTO prices VALUES (1, 2031)',
    ],
    ['a write to an old partition', 'DROP TABLE IF EXISTS prices_2031; INSERT INTO prices VALUES (1, 2030)'],
  ])('undoes %s', async (_what, sql) => {
    await reset.run();
    await query(url, sql);

    await reset.run();

    expect(await everything()).toMatchObject([
      { ...(migrated as object[])[0], triggers: expect.not.arrayContaining(['D']) },
    ]);
  });

  it('gives back the space of thousands of rows', async () => {
    await query(url, 'INSERT INTO prices SELECT 1, 2030 FROM generate_series(1, 10000)');

    await reset.run();

    expect(await everything()).toEqual(migrated);
    expect(await query(url, `SELECT pg_relation_size('prices_2030') AS bytes`)).toEqual([{ bytes: '0' }]);
  });

  it("does not take an earlier file's writes for those of the migrations", async () => {
    await query(url, WRITES);

    const later = await prepareReset(url, () => query(url, `SELECT nextval('tickets')`));
    await later.run().finally(() => later.close());

    expect(await everything()).toEqual(migrated);
  });
});

describe('the reset', () => {
  const SEEDED = `CREATE SCHEMA IF NOT EXISTS "A"; CREATE TABLE IF NOT EXISTS "A"."Log" (id serial);
    CREATE TABLE IF NOT EXISTS plain (id serial); INSERT INTO plain VALUES (7)`;

  it.each(['Log', 'A.Log', '"A"."Log"'])('keeps the rows and the sequence of %s', async (name) => {
    const url = await afterReset([name], 'INSERT INTO "A"."Log" DEFAULT VALUES');

    const rows = await query(url, `SELECT nextval('"A"."Log_id_seq"') - max(id) AS step FROM "A"."Log"`);
    expect(rows).toEqual([{ step: '1' }]);
  });

  it('refuses to keep a table that is not there', async () => {
    await expect(afterReset(['public.Log'], '')).rejects.toThrow(
      /`keep` names public.Log.*"A"."Log", public.plain/s,
    );
  });

  it('empties seeded tables too without strict', async () => {
    const strict = jest.replaceProperty(globalThis as { strataStrict?: boolean }, 'strataStrict', false);

    const url = await afterReset([], '').finally(() => strict.restore());

    expect(await query(url, 'SELECT * FROM plain')).toEqual([]);
  });

  async function afterReset(keep: string[], writes: string) {
    const url = await workerDatabase('keep');
    const reset = await prepareReset(url, () => query(url, SEEDED), keep);
    await query(url, writes);
    await reset.run().finally(() => reset.close());
    return url;
  }
});
