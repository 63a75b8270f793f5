import { isDeepStrictEqual } from 'node:util';
import type { MaskedState } from './masks';

export type Listing = readonly [title: string, state: MaskedState];

/** The message for a schedule whose outcome no serial order gives. */
export function explainMismatch(
  state: MaskedState,
  serial: readonly Listing[],
  isNobodyThrough: boolean,
): string {
  const hasSameRows = serial.some(([, { rows, links }]) =>
    isDeepStrictEqual([rows, links], [state.rows, state.links]),
  );
  const remarks = [
    'No serial order of the actors gives this outcome.',
    ...(isNobodyThrough ? ['Every actor was refused, and at least one must get through.'] : []),
    ...(hasSameRows && !isNobodyThrough
      ? [
          'The rows are those of a serial order, and only the replies differ. If these replies are right, say what counts in `observe`.',
        ]
      : []),
  ];
  return `${remarks.join('\n')}\n\n${differences([['This schedule gave', state], ...serial])}`;
}

/** Leaves out the lines that every listing has equally often. The links show only where the rows would not explain it. */
export function differences(listings: readonly Listing[]): string {
  const [first, ...others] = listings.map(([, { results, rows }]) => [results, ...rows]);
  const needsLinks = others.some((lines) => isDeepStrictEqual(lines, first));
  const all = listings.map(([, { results, rows, links }]) => [
    ...[results, ...rows].sort(),
    ...(needsLinks ? links : []),
  ]);
  const differs = (line: string): boolean =>
    new Set(all.map((lines) => lines.filter((other) => other === line).length)).size > 1;

  return listings
    .map(([title], at) => {
      const shown = all[at]?.filter(differs).join('\n') || '(none of the rows shown for the others)';
      return `${title}:\n${shown.replace(/^/gm, '  ')}`;
    })
    .join('\n');
}
