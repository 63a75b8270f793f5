import type { Cost } from './cost';
import type { Cause } from './finding';
import { aggregatesOf, counts, discards, inputOf, rowsOf, scansOf, stepsOf, stepsOfType } from './plan-facts';
import type { Plan } from './query-plan';
import type { BareKey } from './tables';

const IF_MEANT = 'If that is meant, allow this statement with `mayGrow`.';

export const ONE_FOR_EACH: Cause = {
  likelyCause: 'it is in a loop over rows (an N+1).',
  remedy: 'ask for all of them at once, with a join or a list of ids.',
};

export const WALKS_AN_INDEX: Cause = {
  likelyCause: 'Postgres walks along an index, and cannot jump to the rows that match.',
  remedy: 'add an index that starts with the columns compared.',
};

/** Why a statement returns more rows, if its plan shows that. */
export function whyMoreReturned(plan: Plan, isGivenMore: boolean): Cause | undefined {
  if (isGivenMore)
    return {
      likelyCause: 'it is given a longer list of values.',
      remedy: 'limit the list that they come from.',
    };
  const remedy = 'read one page, or let Postgres count and add. For an export, pass `growsWith`.';
  if (plan.roots.some((step) => step['Node Type'] === 'Limit'))
    return { likelyCause: 'its LIMIT is too large to hold the rows back.', remedy };
  const readsTables = stepsOf(plan.roots).some((step) => step['Relation Name']);
  if (!readsTables || stepsOfType(plan, 'Function Scan').length > 0) return undefined;
  const hasInnerLimit = stepsOfType(plan, 'Limit').length > 0;
  return { likelyCause: hasInnerLimit ? 'its LIMIT bounds only a part of it.' : 'it has no LIMIT.', remedy };
}

/** Rows that are read and not used: the causes that no count or page excuses. `read` is for one statement. */
export function whyWasted(plan: Plan, table: string, read: number): Cause | undefined {
  const joins = stepsOfType(plan, 'Nested Loop').filter((step) => scansOf([step], table).length > 0);
  const wasteful = [...scansOf(plan.roots, table), ...joins].find(discards);
  if (wasteful) {
    return {
      likelyCause: `Postgres uses no index for this condition, and throws most rows away: ${wasteful['Join Filter'] ?? wasteful.Filter}`,
      remedy: 'add an index that starts with the columns compared, or compare the column as it is stored.',
    };
  }
  const skips = stepsOfType(plan, 'Limit').some(
    (step) => scansOf([step], table).length > 0 && rowsOf(inputOf(step)) - rowsOf(step) > read / 4,
  );
  if (!skips) return undefined;
  return {
    likelyCause: 'its OFFSET reads every row that it skips.',
    remedy: 'start each page after the last key of the page before, as in `WHERE id > $1 ORDER BY id`.',
  };
}

/** Why a statement reads more rows of a table, if its plan or the schema shows that. */
export function whyMoreRead(
  plan: Plan,
  cost: Cost,
  table: string,
  keys: readonly BareKey[],
): Cause | undefined {
  const read = cost.read('rows', table) / cost.times;
  const wasted = whyWasted(plan, table, read);
  if (wasted) return wasted;

  const aggregates = aggregatesOf(plan, table);
  if (aggregates.length > 0) {
    return {
      likelyCause: `${aggregates.some(counts) ? 'a count' : 'an aggregate'} reads every row that it covers, with any index.`,
      remedy: `keep a running total, or use EXISTS to ask whether there is any. ${IF_MEANT}`,
    };
  }
  const sortsAll = stepsOf(stepsOfType(plan, 'Limit')).some(
    (step) =>
      step['Node Type'].endsWith('Sort') &&
      scansOf([step], table).length > 0 &&
      rowsOf(inputOf(step)) > read / 2,
  );
  if (sortsAll) {
    return {
      likelyCause:
        'Postgres sorts every row that matches to find one page, since no index gives them in that order.',
      remedy: 'add an index on the columns compared, followed by those of the ORDER BY.',
    };
  }
  return whyOutsideThePlan(plan, cost, table, keys);
}

function whyOutsideThePlan(
  plan: Plan,
  cost: Cost,
  table: string,
  keys: readonly BareKey[],
): Cause | undefined {
  const isCommit = /^(COMMIT|END)\b/i.test(cost.name());
  if (plan.roots.length === 0 && !isCommit) return undefined;
  const writes = isCommit || stepsOfType(plan, 'ModifyTable').length > 0;
  const scans = scansOf(plan.roots, table);
  const bare = keys.filter(
    (key) =>
      writes &&
      key.table === table &&
      (isCommit || cost.reads.has(key.parent)) &&
      (scans.length === 0 ||
        (key.parent === table && scans.every((scan) => !scan.Filter && rowsOf(scan) <= 1))),
  );
  if (bare.length > 0) {
    const names = bare.map(({ columns, parent }) => `${table} (${columns}) to ${parent}`).join(', or from ');
    return {
      likelyCause: `no index serves the foreign key from ${names}. Postgres searches it for each row that goes.`,
      remedy: bare.map(({ columns }) => `CREATE INDEX ON ${table} (${columns});`).join(' '),
    };
  }
  if (scans.length > 0) return undefined;
  return {
    likelyCause: `a function, a trigger or a foreign key reads ${table}, since the statement's own plan does not.`,
    remedy: `look at what it asks of that table. ${IF_MEANT}`,
  };
}
