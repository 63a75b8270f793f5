import { abridge } from '../../taps/statements';

/** One line of a schedule's table. Actors are named A, B and so on, in the order of the scenario. */
export interface Step {
  readonly actor: string;
  readonly text: string;
  /** The actor whose lock it met, or the pool. */
  waitsFor?: string;
  error?: string;
  isDeadlock?: boolean;
  /** Another actor, whose transaction was open on its connection. */
  isInTransactionOf?: string;
}

const TABLE_WIDTH = 108;
const NARROWEST_COLUMN = 30;

export function actorName(index: number): string {
  return String.fromCharCode('A'.charCodeAt(0) + index);
}

/** Time runs downwards, and each actor has a column. */
export function tableOf(actors: readonly string[], steps: readonly Step[]): string {
  const width = Math.max(NARROWEST_COLUMN, Math.floor(TABLE_WIDTH / actors.length) - 3);
  const row = (label: string, cell: (actor: string) => string): string =>
    [label.padStart(3), ...actors.map((actor) => fit(cell(actor), width))].join(' | ').trimEnd();

  const rows = steps.flatMap(({ actor, text, waitsFor, error }, index) =>
    [abridge(text, Infinity), waitsFor && `  waits for ${waitsFor}`, error && `  fails: ${error}`].flatMap(
      (line, at) =>
        line ? row(at ? '' : String(index + 1), (column) => (column === actor ? line : '')) : [],
    ),
  );
  return [row('', (actor) => actor), row('', () => '-'.repeat(width)), ...rows].join('\n');
}

/** Cuts the middle, because a statement's end says whether it locks. */
function fit(text: string, width: number): string {
  if (text.length <= width) return text.padEnd(width);
  const tail = Math.floor(width / 3);
  return `${text.slice(0, width - tail - 1)}…${text.slice(-tail)}`;
}
