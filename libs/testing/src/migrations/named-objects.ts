import type { QueryRunner } from 'typeorm';

/** A function counts once for each list of arguments that it takes. A column's own sequence goes with the column. */
const NAMED_OBJECTS = `
  SELECT name FROM (
    SELECT 'pg_proc'::regclass, oid, pronamespace, format('function %I(%s)', proname,
        (SELECT string_agg(format_type(proargtypes[place], NULL), ', ' ORDER BY place) FROM generate_series(0, count - 1) AS place))
      FROM pg_proc, generate_series(pronargs - pronargdefaults, pronargs::int) AS count
      WHERE oid >= 16384 AND prorettype <> 'trigger'::regtype
    UNION ALL SELECT 'pg_class'::regclass, oid, relnamespace, format('sequence %I', relname) FROM pg_class WHERE relkind = 'S'
    UNION ALL SELECT 'pg_type'::regclass, oid, typnamespace, format('type %I', typname) FROM pg_type
      WHERE oid >= 16384 AND (typtype IN ('e', 'd', 'r') OR typrelid IN (SELECT oid FROM pg_class WHERE relkind = 'c'))
    UNION ALL SELECT 'pg_extension'::regclass, oid, NULL, format('extension %I', extname) FROM pg_extension
  ) AS object (catalogue, id, namespace, title)
  LEFT JOIN pg_namespace ON pg_namespace.oid = namespace,
  concat(title, ' in ' || nullif(nspname, current_schema())) AS name
  WHERE coalesce(nspname, '') !~ '^pg_'
    AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = catalogue AND objid = id AND deptype IN ('e', 'a', 'i'))
  ORDER BY name COLLATE "C"`;

/** What a statement can name, besides tables and views. Postgres's own objects have ids below 16384. */
export async function namedObjects(runner: QueryRunner): Promise<string[]> {
  return ((await runner.query(NAMED_OBJECTS)) as { name: string }[]).map(({ name }) => name);
}
