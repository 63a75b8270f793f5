import { inspect } from 'node:util';
import { noteTest, startTestAgain } from '../../core/lifecycle';
import { misuse } from '../../core/misuse';
import type { MaskedState } from './masks';
import { differences, explainMismatch, type Listing } from './mismatch';
import { actorName } from './step-table';
import { trySchedule, type Setting, type Tried } from './try-schedule';

const ALL_OF_IT = {
  depth: null,
  maxArrayLength: null,
  maxStringLength: null,
  sorted: true,
  breakLength: 100,
};

/** The outcomes of the actors running one after another. Whatever they are, they count as right. */
export class SerialOrders<World> {
  private all: Tried[] = [];
  /** Orders of only some of the actors, run when they are first needed. */
  private readonly partial = new Map<string, Tried>();
  private knowsNoise = false;

  constructor(private readonly setting: Setting<World>) {}

  add(tried: Tried): void {
    this.all.push(tried);
  }

  /** Says how the outcome differs from every serial one, if it does. */
  async objectionTo(first: Tried): Promise<Error | undefined> {
    if (this.hasEqual(await this.candidatesFor(first), first)) return undefined;

    // Before a race gets the blame, find out what differs from run to run anyway.
    const shiftsNow = !this.knowsNoise && (await this.learnNoise());
    const tried = shiftsNow ? await trySchedule(this.setting, { plan: first.race.name }) : first;
    const candidates = await this.candidatesFor(tried);
    if (this.hasEqual(candidates, tried)) return undefined;

    const listings = candidates.map((one): Listing => [
      `${one.order.join(' then ') || 'Nobody'}${this.all.includes(one) ? '' : ' alone'} gives`,
      this.stateOf(one),
    ]);
    return new Error(explainMismatch(this.stateOf(tried), listings, this.isNobodyThrough(tried)));
  }

  /** An actor that was refused may count as absent, like a transaction that was aborted. */
  private async candidatesFor(tried: Tried): Promise<Tried[]> {
    const { results } = tried;
    const candidates = [...this.all];
    if (this.isNobodyThrough(tried)) return candidates;

    const names = results.map((_result, index) => actorName(index));
    const refused = names.filter((_name, index) => this.setting.isRefused(results[index]));
    for (const absent of subsetsOf(refused).slice(1)) {
      const replies = absent.map(
        (name) => Object(results[names.indexOf(name)]) as { status?: unknown; text?: unknown },
      );
      for (const order of ordersOf(names.filter((name) => !absent.includes(name)))) {
        if (this.hasEqual(candidates, tried)) return candidates;
        const key = inspect(
          [order, replies.map((reply) => (reply.status ? [reply.status, reply.text] : reply))],
          ALL_OF_IT,
        );
        const one = this.partial.get(key) ?? (await trySchedule(this.setting, { order, ofAbsent: results }));
        this.partial.set(key, one);
        candidates.push(one);
      }
    }
    return candidates;
  }

  /** Though somebody gets through when they take turns. */
  private isNobodyThrough(tried: Tried): boolean {
    const areAllRefused = ({ results }: Tried): boolean => results.every(this.setting.isRefused);
    return areAllRefused(tried) && !this.all.every(areAllRefused);
  }

  private hasEqual(candidates: readonly Tried[], tried: Tried): boolean {
    const text = JSON.stringify(this.stateOf(tried));
    return candidates.some((one) => JSON.stringify(this.stateOf(one)) === text);
  }

  private stateOf({ outcome }: Tried): MaskedState {
    if (outcome && 'rows' in outcome) return this.setting.masks.apply(outcome);
    return { results: '', rows: [inspect(outcome?.observed, ALL_OF_IT)], links: [] };
  }

  /** Returns whether the ids are shifted from now on. */
  private async learnNoise(): Promise<boolean> {
    this.knowsNoise = true;
    const isShifted = await this.shiftIds();
    for (const first of this.all) {
      const second = await trySchedule(this.setting, { order: first.order });
      if (first.outcome && second.outcome && 'rows' in first.outcome && 'rows' in second.outcome)
        this.setting.masks.learn(first.outcome, second.outcome);
      if (this.hasEqual([first], second)) continue;
      throw misuse(
        `The order ${first.order.join(' then ')} gave two outcomes in two runs:\n${differences([first, second].map((one) => ['One run gave', this.stateOf(one)]))}`,
        'the outcome holds a generated id or a time, or the service keeps state outside its database or in a table of `keep`.',
        'have `observe` return only what the actors decide, and reset that state in `arrange`.',
      );
    }
    return isShifted;
  }

  /** Not where the test counts on the next id, as an actor that asks for /orders/1 does. */
  private async shiftIds(): Promise<boolean> {
    const { masks, scenario, hasSequences } = this.setting;
    if (scenario.observe || !hasSequences) return false;

    masks.areIdsShifted = true;
    const courseOf = (one: Tried): string => JSON.stringify([one.course, this.stateOf(one).rows.length]);
    const shifted: Tried[] = [];
    const requireSameTest = noteTest();
    for (const usual of this.all) {
      const one = await trySchedule(this.setting, { order: usual.order }).catch(() => {
        requireSameTest();
        return startTestAgain().catch(requireSameTest);
      });
      if (!one || courseOf(one) !== courseOf(usual)) return (masks.areIdsShifted = false);
      shifted.push(one);
    }
    this.all = shifted;
    this.partial.clear();
    return true;
  }
}

/** The empty one comes first. */
function subsetsOf(items: readonly string[]): string[][] {
  return items.reduce<string[][]>(
    (subsets, item) => [...subsets, ...subsets.map((subset) => [...subset, item])],
    [[]],
  );
}

function ordersOf(items: readonly string[]): string[][] {
  if (items.length === 0) return [[]];
  return items.flatMap((first) =>
    ordersOf(items.filter((item) => item !== first)).map((rest) => [first, ...rest]),
  );
}
