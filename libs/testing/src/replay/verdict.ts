import { oldMode } from '@strata/kit/core/old-mode';
import { diffTraces, isBreaking, textReport, type CallDiff, type Exchange } from '@strata/traces/internal';

/** What differs between a scenario and its replay. `alsoRedact` is applied to both, however old the file is. */
export function differences(
  expected: readonly Exchange[],
  live: readonly Exchange[],
  alsoRedact: readonly string[],
): CallDiff[] {
  const ignore = oldMode().ignoredInReplay ?? [];
  return diffTraces({ exchanges: expected }, { exchanges: live }, { strict: true, ignore, alsoRedact });
}

export function requireSameTrace(name: string, diffs: readonly CallDiff[], advice: string): void {
  if (isBreaking(diffs)) {
    throw new Error(`${name} did not replay as it is written.\n\n${textReport(diffs)}\n${advice}`);
  }
  if (diffs.some(({ findings }) => findings.some(({ kind }) => kind === 'not-compared'))) {
    console.warn(`${name} passed, but not all of it was compared.\n\n${textReport(diffs)}`);
  }
}
