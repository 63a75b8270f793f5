import type { CallDiff } from '../diff/finding';
import { jsonText } from '../json';
import { printable } from './text';

/** For scripts. Every finding has every field, with null for a side that is absent; numbers keep their digits. */
export function jsonReport(diffs: readonly CallDiff[]): string {
  const findings = diffs
    .flatMap(({ exchange, trace = null, findings }) =>
      findings.map(({ severity, kind, path, before = null, after = null, message }) => ({
        severity,
        kind,
        exchange,
        path,
        before,
        after,
        message,
        trace,
      })),
    )
    .sort((a, b) => Number(b.severity === 'breaking') - Number(a.severity === 'breaking'));
  return `${jsonText({ findings }, '  ').split('\n').map(printable).join('\n')}\n`;
}
