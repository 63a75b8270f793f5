import type { Race } from './race';

export interface Plan {
  /** The first choices of a round, as in `AAB`. */
  readonly start: string;
  /** How often it leaves an actor that could go on. */
  readonly switches: number;
}

/** The schedules still to try, those with the fewest switches first. So the first bad one is the shortest. */
export class Plans {
  private readonly waiting: Plan[] = [{ start: '', switches: 0 }];

  /** The next plan, unless it has more switches than this. */
  take(mostSwitches: number): Plan | undefined {
    const [next] = this.waiting;
    return next && next.switches <= mostSwitches ? this.waiting.shift() : undefined;
  }

  get fewestSwitches(): number | undefined {
    return this.waiting[0]?.switches;
  }

  /** Adds a plan for each choice that the race made by itself and could have made otherwise. */
  branch({ start, switches }: Plan, { choices, name }: Race): void {
    for (const [at, { chosen, ready, couldGoOn }] of choices.entries()) {
      if (at < start.length) continue;
      for (const other of ready.filter((actor) => actor !== chosen))
        this.waiting.push({ start: name.slice(0, at) + other, switches: switches + Number(couldGoOn) });
    }
    this.waiting.sort((a, b) => a.switches - b.switches);
  }
}
