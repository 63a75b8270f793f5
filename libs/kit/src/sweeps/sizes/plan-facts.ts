import type { Plan, Step } from './query-plan';

/** So few that they may belong to one row of a page, as its tags do. */
const HANDFUL = 10;

export function stepsOf(roots: readonly Step[]): Step[] {
  return roots.flatMap((step) => [step, ...stepsOf(step.Plans ?? [])]);
}

export function stepsOfType({ roots }: Plan, ...types: string[]): Step[] {
  return stepsOf(roots).filter((step) => types.includes(step['Node Type']));
}

export function rowsOf(step: Step | undefined): number {
  return step?.['Actual Rows'] ?? step?.['Plan Rows'] ?? 0;
}

/** The step whose rows this one works on. */
export function inputOf({ Plans }: Step): Step | undefined {
  return Plans?.find((step) => step['Parent Relationship'] === 'Outer');
}

/** The steps that read a table, which is named as in a statement. */
export function scansOf(roots: readonly Step[], table: string): Step[] {
  const name = table.replaceAll('"', '');
  return stepsOf(roots).filter(
    (step) =>
      step['Node Type'] !== 'ModifyTable' &&
      [step['Relation Name'], `${step.Schema}.${step['Relation Name']}`].includes(name),
  );
}

/** Whether a step reads rows mostly to throw them away. */
export function discards(step: Step): boolean {
  const loops = step['Actual Loops'] ?? 1;
  const removed = step['Rows Removed by Join Filter'] ?? step['Rows Removed by Filter'] ?? 0;
  return removed * loops > 4 * rowsOf(step) * loops + HANDFUL;
}

/** The most rows that a LIMIT lets through, or 0 if there is none. A write that is run again may find fewer. */
export function limitOf(plan: Plan): number {
  return Math.max(0, ...stepsOfType(plan, 'Limit').map((step) => rowsOf(step) || step['Plan Rows']));
}

/** Whether a LIMIT bounds the result, and not only a part of it. */
export function isPage(plan: Plan): boolean {
  const isBounded = (step: Step): boolean => {
    if (step['Node Type'] === 'Limit' || rowsOf(step) <= HANDFUL) return true;
    const isScan = step['Relation Name'] !== undefined && step['Node Type'] !== 'ModifyTable';
    return !isScan && (step['Node Type'] === 'CTE Scan' || (step.Plans?.every(isBounded) ?? false));
  };
  return limitOf(plan) > 1 && plan.roots.every(isBounded);
}

/** The steps that count or add up rows of a table, one by one. */
export function aggregatesOf(plan: Plan, table: string): Step[] {
  const reaches = (step: Step): boolean =>
    scansOf([{ ...step, Plans: [] }], table).length > 0 ||
    (step['Node Type'] !== 'Limit' && (step.Plans ?? []).some(reaches));
  return stepsOfType(plan, 'Aggregate', 'WindowAgg').filter(reaches);
}

export function counts({ Output = [] }: Step): boolean {
  return Output.some((column) => /\bcount\(/.test(column));
}

/** One count of all that match, and not one for each row or group. */
export function isTotal(step: Step): boolean {
  const isWhole = step['Node Type'] === 'WindowAgg' || step.Strategy === 'Plain';
  return counts(step) && isWhole && (step['Actual Loops'] ?? 1) === 1;
}
