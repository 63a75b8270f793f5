import { inspect } from 'node:util';
import { misuse } from '../../core/misuse';
import { linesOf, noiseBetween, type Snapshot } from './end-state';

/** How a round ended: what `observe` returned, or else a snapshot. */
export type Outcome = { readonly observed: unknown } | { readonly snapshot: Snapshot };

const ALL_OF_IT = {
  depth: null,
  maxArrayLength: null,
  maxStringLength: null,
  sorted: true,
  breakLength: 100,
};

/** The outcomes of the actors running one after another. Whatever they are, they count as right. */
export class SerialOrders {
  private readonly outcomes = new Map<string, Outcome>();
  private noise: Set<string> | undefined;

  constructor(private readonly runAgain: (schedule: string) => Promise<Outcome | undefined>) {}

  add(schedule: string, outcome: Outcome): void {
    this.outcomes.set(schedule, outcome);
  }

  /** Says how the outcome differs from every serial one, if it does. */
  async objectionTo(outcome: Outcome): Promise<Error | undefined> {
    if (this.includes(outcome)) return undefined;
    // Before a race gets the blame, find out what differs from run to run anyway.
    this.noise ??= await this.findNoise();
    return this.includes(outcome) ? undefined : new Error(this.compare(outcome));
  }

  private includes(outcome: Outcome): boolean {
    return [...this.outcomes.values()].some((serial) => this.areEqual(serial, outcome));
  }

  private areEqual(first: Outcome, second: Outcome): boolean {
    return JSON.stringify(this.linesOf(first)) === JSON.stringify(this.linesOf(second));
  }

  private linesOf(outcome: Outcome): string[] {
    if ('observed' in outcome) return [inspect(outcome.observed, ALL_OF_IT)];
    return linesOf(outcome.snapshot, this.noise ?? new Set());
  }

  private async findNoise(): Promise<Set<string>> {
    const noise: string[] = [];
    for (const [schedule, first] of this.outcomes) {
      const second = await this.runAgain(schedule);
      if (!second || this.areEqual(first, second)) continue;
      if ('observed' in first || 'observed' in second || first.snapshot.length !== second.snapshot.length) {
        throw misuse(
          `The order ${orderOf(schedule)} gave two outcomes in two runs:\n${listed([first, second].map((outcome) => ['One run gave', this.linesOf(outcome)]))}`,
          'the outcome holds a generated id or a time, or the service keeps state outside its database.',
          'have `observe` return only what the actors decide, and reset that state in `arrange`.',
        );
      }
      noise.push(...noiseBetween(first.snapshot, second.snapshot));
    }
    return new Set(noise);
  }

  private compare(outcome: Outcome): string {
    const serial = [...this.outcomes].map(([schedule, given]): Listing => [
      `${orderOf(schedule)} gives`,
      this.linesOf(given),
    ]);
    return `No serial order of the actors gives this outcome.\n\n${listed([['This schedule gave', this.linesOf(outcome)], ...serial])}`;
  }
}

type Listing = readonly [title: string, lines: readonly string[]];

/** Leaves out the lines that every listing has equally often. */
function listed(listings: readonly Listing[]): string {
  const differs = (line: string): boolean =>
    new Set(listings.map(([, lines]) => lines.filter((other) => other === line).length)).size > 1;

  return listings
    .map(([title, lines]) => {
      const shown = lines.filter(differs).join('\n') || '(none of the rows shown for the others)';
      return `${title}:\n${shown.replace(/^/gm, '  ')}`;
    })
    .join('\n');
}

function orderOf(schedule: string): string {
  return [...new Set(schedule)].join(' then ');
}
