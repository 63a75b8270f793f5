import type { KitConnection } from './kit-connection';

/** Every name here is quoted and has its schema, ready for SQL, unless it says otherwise. */
export interface Table {
  readonly name: string;
  /** Unquoted. */
  readonly parts: [schema: string, table: string];
  /** After FROM, this gives its own rows and its partitions', but none of a table that inherits from it. */
  readonly rows: string;
  /** Those that an INSERT can fill, as a list. */
  readonly columns: string;
  /** By unquoted name: each that a sequence fills, or that refers to such a column, with a key for that column. */
  readonly countedColumns: Record<string, string | undefined>;
  /** Row security hides rows even from the table's owner. */
  readonly hidesRows: boolean;
  /** For each trigger and rule that would act on a reset, the statements that switch it off, and on again. */
  readonly switches: [off: string, on: string][];
}

export interface Sequence {
  readonly name: string;
  readonly start: string;
  readonly owner: string | null;
}

export interface MaterializedView {
  readonly name: string;
  readonly isPopulated: boolean;
}

/** A table, a partition or a materialized view: what has rows on disk, and counters of its own. */
export interface Heap {
  readonly id: string;
  /** With its schema only where a statement would need that. */
  readonly name: string;
  readonly indexIds: string[];
  /** As the last ANALYZE found. */
  readonly rowCount: number;
}

export interface Catalogue {
  readonly heaps: Heap[];
  readonly tables: Table[];
  readonly sequences: Sequence[];
  readonly views: MaterializedView[];
}

/** What belongs to Postgres, to an extension or to one session is not the app's. */
export const OWN_RELATIONS = `
  SELECT c.*, nspname, format('%I.%I', nspname, relname) AS name
  FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
  WHERE nspname !~ '^(pg_|information_schema$)'
    AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = c.oid AND deptype = 'e')`;

const CATALOGUE = `
  WITH own AS (${OWN_RELATIONS}),
  hooks AS (
    SELECT coalesce(pg_partition_root(relation), relation) AS root, relation, format('%s %I', kind, name) AS hook, mode
    FROM (SELECT tgrelid::regclass, 'TRIGGER', tgname, tgenabled FROM pg_trigger WHERE NOT tgisinternal
          UNION ALL SELECT ev_class::regclass, 'RULE', rulename, ev_enabled FROM pg_rewrite WHERE ev_type <> '1'
    ) AS h (relation, kind, name, mode)
    WHERE mode IN ('A', CASE current_setting('session_replication_role') WHEN 'replica' THEN 'R' ELSE 'O' END)
  ),
  serials AS (
    SELECT attrelid, attnum FROM pg_attribute LEFT JOIN pg_attrdef ON (adrelid, adnum) = (attrelid, attnum)
    WHERE attidentity <> '' OR pg_get_expr(adbin, adrelid) LIKE 'nextval(%'
  ),
  counted AS (
    SELECT *, concat(attrelid, '.', attnum) AS source FROM serials
    UNION SELECT conrelid, own, concat(confrelid, '.', other) FROM pg_constraint, unnest(conkey, confkey) AS pair (own, other)
    WHERE (confrelid, other) IN (SELECT * FROM serials)
  ),
  heaps AS (
    SELECT oid AS id, oid::regclass::text AS name, greatest(reltuples, 0) AS "rowCount",
      ARRAY(SELECT indexrelid FROM pg_index WHERE indrelid = own.oid) AS "indexIds"
    FROM own WHERE relkind IN ('r', 'm')
  ),
  tables AS (
    SELECT name, ARRAY[nspname, relname] AS parts, CASE relkind WHEN 'r' THEN 'ONLY ' ELSE '' END || name AS rows,
      (SELECT coalesce(string_agg(quote_ident(attname), ', ' ORDER BY attnum), '') FROM pg_attribute
       WHERE attrelid = own.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '') AS columns,
      (SELECT coalesce(json_object_agg(attname, source), '{}') FROM pg_attribute JOIN counted USING (attrelid, attnum)
        WHERE attrelid = own.oid) AS "countedColumns",
      row_security_active(oid) AS "hidesRows",
      ARRAY(SELECT json_build_array(
              format('ALTER TABLE ONLY %s DISABLE %s', relation, hook),
              format('ALTER TABLE ONLY %s ENABLE %s %s', relation, CASE mode WHEN 'A' THEN 'ALWAYS' WHEN 'R' THEN 'REPLICA' END, hook))
            FROM hooks WHERE root = own.oid) AS switches
    FROM own WHERE relkind IN ('r', 'p') AND NOT relispartition ORDER BY oid
  ),
  sequences AS (
    SELECT own.name, seqstart::text AS start, owner.name AS owner
    FROM own JOIN pg_sequence ON seqrelid = own.oid
    LEFT JOIN pg_depend ON classid = 'pg_class'::regclass AND objid = seqrelid AND deptype IN ('a', 'i')
    LEFT JOIN own owner ON owner.oid = refobjid
  ),
  views AS (SELECT name, relispopulated AS "isPopulated" FROM own WHERE relkind = 'm' ORDER BY oid)
  SELECT json_build_object(
    'heaps', ARRAY(SELECT to_json(heaps) FROM heaps),
    'tables', ARRAY(SELECT to_json(tables) FROM tables),
    'sequences', ARRAY(SELECT to_json(sequences) FROM sequences),
    'views', ARRAY(SELECT to_json(views) FROM views))::text AS catalogue`;

export async function readCatalogue(connection: KitConnection): Promise<Catalogue> {
  return JSON.parse(await connection.value(CATALOGUE)) as Catalogue;
}

/** Lifts forced row security around the statements. */
export function seeingAllRows(tables: readonly Table[], ...statements: string[]): string[] {
  const alter = (action: string): string[] =>
    tables
      .filter(({ hidesRows }) => hidesRows)
      .map(({ name }) => `ALTER TABLE ${name} ${action} ROW LEVEL SECURITY`);
  return [...alter('NO FORCE'), ...statements, ...alter('FORCE')];
}
