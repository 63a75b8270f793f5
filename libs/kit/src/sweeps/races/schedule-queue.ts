import { isHalf } from './moves';
import type { Race } from './race';

export interface Plan {
  /** The first moves of a round, as in `AAB`. */
  readonly start: string;
  /** How often it leaves an actor that could go on. */
  readonly switches: number;
}

/** The schedules still to try, those with the fewest switches first. So the first bad one is the shortest. */
export class ScheduleQueue {
  private readonly waiting: Plan[] = [{ start: '', switches: 0 }];

  /** The next plan, unless it has more switches than this. */
  take(mostSwitches: number): Plan | undefined {
    const [next] = this.waiting;
    return next && next.switches <= mostSwitches ? this.waiting.shift() : undefined;
  }

  /** Of the plans that are left, with half steps or without. */
  fewestSwitches(kind: 'whole' | 'half'): number | undefined {
    return this.waiting.find((plan) => kindOf(plan) === kind)?.switches;
  }

  /** Adds a plan for each choice that the race made by itself and could have made otherwise. */
  branch({ start, switches }: Plan, { choices, name }: Race): void {
    for (const [at, { chosen, possible }] of choices.entries()) {
      if (at < start.length) continue;
      for (const move of possible.filter((other) => other.name !== chosen))
        this.waiting.push({ start: name.slice(0, at) + move.name, switches: switches + move.switches });
    }
    this.waiting.sort(
      (a, b) => a.switches - b.switches || Number(kindOf(a) === 'half') - Number(kindOf(b) === 'half'),
    );
  }
}

function kindOf({ start }: Plan): 'whole' | 'half' {
  return isHalf(start) ? 'half' : 'whole';
}
