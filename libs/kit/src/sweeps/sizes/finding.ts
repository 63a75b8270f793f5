import { atCaller } from '../../core/error-sites';
import type { Cost, Measurements } from './cost';
import type { Plan } from './query-plan';

export interface Cause {
  readonly likelyCause: string;
  readonly remedy: string;
}

/** One cost that grows. */
export interface Finding {
  readonly problem: string;
  /** What was counted, at each of the three sizes. */
  readonly counts: readonly number[];
  readonly cause: Cause | undefined;
  readonly cost?: Cost | undefined;
  readonly tables?: readonly string[];
  readonly plan?: Plan;
}

export function failureOf(findings: readonly Finding[], measurements: Measurements): Error {
  return atCaller(new Error(findings.map((finding) => describe(finding, measurements)).join('\n\n')));
}

export function bySize(counts: readonly number[], measurements: Measurements): string {
  return measurements.map(({ size }, index) => `size ${size}: ${counts[index]}`).join(',  ');
}

function describe(
  { problem, counts, cause, cost, tables, plan }: Finding,
  measurements: Measurements,
): string {
  const evidence = [
    [bySize(counts, measurements), ...(tables ? [`It reads more of: ${tables.join(', ')}`] : [])],
    cost ? [cost.name(500)] : [],
    plan?.lines.length ? ['Its plan:', ...plan.lines] : [],
  ].map((lines) => lines.map((line) => `  ${line}`).join('\n'));
  const advice = cause && `Likely cause: ${cause.likelyCause}\nRemedy: ${cause.remedy}`;
  return [problem, ...evidence, advice].filter(Boolean).join('\n\n');
}
