import type { Page, PageRequest } from '@strata/domain';
import {
  And,
  Equal,
  FindOperator,
  MoreThan,
  type FindOptionsOrder,
  type FindOptionsWhere,
  type ObjectLiteral,
  type Repository,
} from 'typeorm';

/** A statement can have 65,535 parameters, so this leaves room for wide tables. */
const ROWS_PER_INSERT = 500;

/**
 * Inserts the rows that break no unique constraint, and returns how many that was. Looking first would race
 * with other requests, and catching the error would spoil the transaction.
 */
export async function insertNew<Row extends ObjectLiteral>(
  table: Repository<Row>,
  rows: readonly Partial<Row>[],
): Promise<number> {
  let inserted = 0;
  for (let start = 0; start < rows.length; start += ROWS_PER_INSERT) {
    const values = rows.slice(start, start + ROWS_PER_INSERT);
    const result = await table
      .createQueryBuilder()
      .insert()
      .values(values)
      .orIgnore()
      .returning('1')
      .updateEntity(false)
      .execute();
    inserted += (result.raw as unknown[]).length;
  }
  return inserted;
}

/** A column may be left out. One that is named must have a value. */
type Defined<Where> = { [Column in keyof Where]: Exclude<Where[Column], undefined> };

/** Marks filters as optional: one that is `undefined` is left out, and so lets every row pass. */
export function ifGiven<Filters extends object>(filters: Filters): Partial<Defined<Filters>> {
  const given = Object.entries(filters).filter(([, value]) => value !== undefined);
  return Object.fromEntries(given) as Partial<Defined<Filters>>;
}

/**
 * One query, so one snapshot. It seeks by position, so the last page costs what the first does. A filter that
 * is `undefined` is refused, since an owner that went missing must not show everybody's rows: see `ifGiven`.
 */
export async function findPage<
  Row extends { position: string },
  Item,
  Where extends FindOptionsWhere<Row> = FindOptionsWhere<Row>,
>(
  table: Repository<Row>,
  where: Where & Defined<Where>,
  { limit, after = '0' }: PageRequest,
  toItem: (row: Row) => Item,
): Promise<Page<Item>> {
  const [absent] = Object.entries(where).find(([, value]) => value === undefined) ?? [];
  if (absent)
    throw new TypeError(
      `The filter ${absent} is undefined. If it is optional, write ...ifGiven({ ${absent} }).`,
    );

  const own: unknown = where.position;
  const onPosition = own === undefined ? [] : [own instanceof FindOperator ? own : Equal(own)];
  const rows = await table.find({
    where: { ...where, position: And(...onPosition, MoreThan(after)) },
    order: { position: 'ASC' } as FindOptionsOrder<Row>,
    // One row more than asked for tells whether there is a next page.
    take: limit + 1,
  });
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return { items: rows.slice(0, limit).map(toItem), next: last?.position ?? null };
}

/** Postgres answers other text in a `uuid` column with an error, where "not found" is the right answer. */
export function isUuid(id: string): boolean {
  return /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(id);
}
