import { OWN_RELATIONS } from '@strata/kit/postgres/catalogue';
import type { QueryRunner } from 'typeorm';

/** Names are quoted, ready for SQL. */
export interface ColumnShape {
  readonly name: string;
  readonly type: string;
  /** The type under its domain, or else its own. */
  readonly baseType: string;
  readonly isNullable: boolean;
  /** The SQL of its default, or of what generates it. */
  readonly filledWith: string | null;
  /** No insert may give it a value. */
  readonly isGenerated: boolean;
  /** The labels of its enum type. */
  readonly labels: string[];
  /** The SQL of the checks and partition bounds that it must meet. */
  readonly rules: string;
}

export interface ForeignKey {
  readonly parent: string;
  /** It stays the same when the parent is renamed. */
  readonly parentId: string;
  readonly columns: string[];
  readonly parentColumns: string[];
}

/** A unique index, or an exclusion constraint. */
export interface UniqueKey {
  /** Columns and expressions. */
  readonly parts: string[];
  /** All that its parts read. */
  readonly columns: string[];
  readonly condition: string | null;
  readonly refusesTwoNulls: boolean;
}

export interface TableShape {
  readonly name: string;
  readonly isView: boolean;
  readonly uniqueKeys: UniqueKey[];
  readonly columns: ColumnShape[];
  readonly foreignKeys: ForeignKey[];
  /** The columns of each constraint and index, by the name that an error gives. */
  readonly constraints: Record<string, string[] | undefined>;
}

const namesOf = (table: string, numbers: string): string => `
  ARRAY(SELECT quote_ident(attname) FROM unnest(${numbers}) WITH ORDINALITY AS k (number, place)
        JOIN pg_attribute ON attrelid = ${table} AND attnum = number ORDER BY place)`;

const SHAPES = `
  WITH own AS (${OWN_RELATIONS})
  SELECT oid::regclass::text AS name, relkind IN ('v', 'm') AS "isView",
    ARRAY(SELECT json_build_object(
        'parts', ARRAY(SELECT pg_get_indexdef(indexrelid, place, true) FROM generate_series(1, indnkeyatts) AS place),
        'columns', ARRAY(SELECT quote_ident(attname) FROM pg_attribute WHERE attrelid = indrelid AND attnum > 0
          AND (attnum = ANY (indkey[0:indnkeyatts - 1]) OR quote_ident(attname) = ANY (regexp_split_to_array(pg_get_expr(indexprs, indrelid), '[ (),:]+')))
          ORDER BY attnum),
        'condition', pg_get_expr(indpred, indrelid, true),
        'refusesTwoNulls', pg_get_indexdef(indexrelid) LIKE '%NULLS NOT DISTINCT%')
      FROM pg_index WHERE indrelid = own.oid AND (indisunique OR indisexclusion) ORDER BY indexrelid) AS "uniqueKeys",
    ARRAY(SELECT json_build_object(
        'name', quote_ident(attname), 'type', format_type(atttypid, atttypmod),
        'isNullable', NOT (attnotnull OR typnotnull), 'isGenerated', attgenerated <> '' OR attidentity = 'a',
        'baseType', CASE typtype WHEN 'd' THEN format_type(typbasetype, typtypmod) ELSE format_type(atttypid, atttypmod) END,
        'filledWith', CASE WHEN attidentity <> '' THEN 'nextval()' ELSE coalesce(
          (SELECT pg_get_expr(adbin, adrelid) FROM pg_attrdef WHERE adrelid = attrelid AND adnum = attnum), typdefault) END,
        'labels', ARRAY(SELECT enumlabel FROM pg_enum WHERE enumtypid IN (atttypid, typbasetype) ORDER BY enumsortorder),
        'rules', concat(
          (SELECT string_agg(pg_get_expr(conbin, conrelid), ' ' ORDER BY conname) FROM pg_constraint
           WHERE (conrelid = own.oid AND attnum = ANY (conkey)) OR contypid = atttypid),
          (SELECT string_agg(pg_get_expr(relpartbound, relid), ' ') FROM pg_partition_tree(own.oid) JOIN pg_class p ON p.oid = relid
           WHERE strpos(pg_get_partkeydef(parentrelid), attname) > 0)))
      FROM pg_attribute JOIN pg_type t ON t.oid = atttypid
      WHERE attrelid = own.oid AND attnum > 0 ORDER BY attnum) AS columns,
    ARRAY(SELECT json_build_object('parent', confrelid::regclass::text, 'parentId', confrelid,
        'columns', ${namesOf('conrelid', 'conkey')}, 'parentColumns', ${namesOf('confrelid', 'confkey')})
      FROM pg_constraint WHERE conrelid = own.oid AND contype = 'f' AND conparentid = 0 ORDER BY conname) AS "foreignKeys",
    (SELECT coalesce(json_object_agg(name, columns), '{}') FROM (
      SELECT conname, ${namesOf('conrelid', 'conkey')} FROM pg_constraint WHERE conrelid = own.oid
      UNION ALL SELECT conname, array_agg(quote_ident(attname)) FROM pg_attribute JOIN pg_constraint ON contypid = atttypid
      WHERE attrelid = own.oid AND attnum > 0 GROUP BY conname
      UNION ALL SELECT relname, ${namesOf('indrelid', 'indkey')} FROM pg_index JOIN pg_class i ON i.oid = indexrelid
      WHERE indrelid = own.oid) AS c (name, columns)) AS constraints
  FROM own WHERE relkind IN ('r', 'p', 'v', 'm') AND NOT relispartition ORDER BY oid`;

export function tableShapes(runner: QueryRunner): Promise<TableShape[]> {
  return runner.query(SHAPES) as Promise<TableShape[]>;
}
