import { scopeIfAny } from '../../core/lifecycle';
import { misuse } from '../../core/misuse';
import { real } from '../../taps/fake-timers';
import { chainOf } from '../../taps/origin';
import type { HeldStatement } from './held-statement';
import { actorOf, isHalf, movesAfter, type Move } from './moves';
import type { Stage } from './stage';

/** One moment at which the race chose who goes next. */
export interface Choice {
  readonly chosen: string;
  readonly possible: readonly Move[];
}

/** It only bounds a hang. No schedule depends on it. */
const PATIENCE_MS = 10_000;
const SHORTEST_SILENCE_MS = 400;
const MOST_CHOICES = 1000;

/** One round: it follows the plan, and after that lets each actor go on for as long as it can. */
export class Race {
  readonly choices: Choice[] = [];
  /** Why its later choices cannot be repeated, if so. */
  leftToChance: string | undefined;
  slowestStepMs = 0;
  /** The actors whose request was kept from an answer, and so replied late. */
  readonly lateRepliers = new Set<string>();
  private readonly running = new Map<string, Promise<unknown>>();

  /** `usualStepMs` is what a step takes at most when nobody is in the way. A serial order finds that out. */
  constructor(
    readonly stage: Stage,
    private readonly plan: string,
    private readonly usualStepMs: number | undefined,
  ) {}

  /** The moves that were made, as in `ABBA`. As a plan, it repeats this round. */
  get name(): string {
    return this.choices.map(({ chosen }) => chosen).join('');
  }

  /** Returns the actors' results, or rejects as the first of them did. */
  async run(actors: ReadonlyMap<string, () => PromiseLike<unknown>>): Promise<unknown[]> {
    const { stage } = this;
    for (let last: string | undefined; stage.turn < MOST_CHOICES; stage.turn++) {
      const ready = [...actors.keys()].filter((actor) => this.isReady(actor));
      const waiting = stage.statements.filter(({ state }) => state === 'sent').length;
      // An actor that has not started holds nothing, so it cannot end a wait.
      const areAllStuck = !ready.some((actor) => this.running.has(actor));
      if (stage.busy.hasParked)
        this.leftToChance ??= 'Where one actor waited for another inside the process, the process chose.';

      if (areAllStuck && stage.busy.hasParked) {
        stage.busy.awaitParked();
        await this.settle();
      } else if (areAllStuck && waiting + stage.poolRequests().length > 0) {
        await stage.breakDeadlock();
        await this.settle();
      } else if (ready.length > 0) {
        if (waiting > 1) this.leftToChance ??= 'Where two actors waited at once, Postgres chose.';
        last = this.choose(ready, last);
        await this.advance(last, actors.get(actorOf(last)) as () => PromiseLike<unknown>);
      } else {
        if (this.choices.length < this.plan.length) throw this.departure();
        return Promise.all([...actors.keys()].map((actor) => Promise.resolve(this.running.get(actor))));
      }
    }
    throw misuse(
      `The actors were not done after ${MOST_CHOICES} statements.`,
      'one of them asks again and again for something that another, which is held, has to do.',
      'give that loop a limit, or have it wait on a lock. If the work is just long, arrange less of it.',
    );
  }

  private isReady(actor: string): boolean {
    const wantsConnection = this.stage.checkouts.some((checkout) => checkout.actor === actor);
    return (
      !this.running.has(actor) || wantsConnection || Boolean(this.unheardOf(actor) ?? this.nextOf(actor))
    );
  }

  private choose(ready: readonly string[], last: string | undefined): string {
    const possible = movesAfter(
      last,
      ready,
      ready.filter((actor) => this.unheardOf(actor)),
    );
    const chosen = this.plan[this.choices.length] ?? possible[0]?.name ?? '';
    if (!ready.includes(actorOf(chosen))) throw this.departure();
    if (!this.leftToChance) this.choices.push({ chosen, possible });

    // A plan was made from a round in which nobody waited like that so far.
    if (this.usualStepMs !== undefined && this.choices.length >= this.plan.length)
      this.stage.busy.silenceMs = Math.min(
        Math.max(SHORTEST_SILENCE_MS, 3 * this.usualStepMs),
        PATIENCE_MS / 2,
      );
    return chosen;
  }

  /** An actor starts only when it is first chosen, so that an order with no switch is truly serial. */
  private async advance(move: string, act: () => PromiseLike<unknown>): Promise<void> {
    const { stage } = this;
    const actor = actorOf(move);
    const unheard = this.unheardOf(actor);
    if (unheard) {
      stage.steps.push({
        actor,
        text: `(hears the answer to step ${stage.steps.indexOf(unheard.step) + 1})`,
      });
      unheard.isAnswerHeld = false;
      if (chainOf(unheard.statement.origin).some(({ kind }) => kind === 'request'))
        this.lateRepliers.add(actor);
      return this.settle();
    }

    if (!this.running.has(actor)) {
      const result = stage.enter(actor, act);
      result.catch(() => undefined);
      this.running.set(actor, result);
      if (isHalf(move)) stage.steps.push({ actor, text: '(starts)' });
      await this.settle();
      if (isHalf(move)) return;
    }
    if (stage.checkouts.some((checkout) => checkout.actor === actor)) {
      stage.letConnect(actor);
      await this.settle();
    }
    const next = this.nextOf(actor);
    if (next) stage.send(Object.assign(next, { isAnswerHeld: isHalf(move) }));
    await this.settle();
  }

  private unheardOf(actor: string): HeldStatement | undefined {
    return this.stage.statements.find(({ state, step }) => state === 'answered' && step.actor === actor);
  }

  /** Parallel statements come in any order, so those that came in one turn go in the order of their text. */
  private nextOf(actor: string): HeldStatement | undefined {
    return this.stage.statements
      .filter(({ state, step }) => state === 'held' && step.actor === actor)
      .sort(
        (a, b) => a.turn - b.turn || Number(a.step.text > b.step.text) - Number(a.step.text < b.step.text),
      )[0];
  }

  private async settle(): Promise<void> {
    const start = real.Date.now();
    await new Promise((resolve, reject) => {
      const patience = real.setTimeout(() => reject(this.hang()), PATIENCE_MS);
      void this.stage
        .settle()
        .then(resolve, reject)
        .finally(() => real.clearTimeout(patience));
    });
    this.slowestStepMs = Math.max(this.slowestStepMs, real.Date.now() - start);
  }

  private hang(): Error {
    const actor = this.stage.busy.names[0] ?? this.stage.steps.at(-1)?.actor;
    scopeIfAny()?.abandonWork();
    return misuse(
      `Actor ${actor} has not moved for ${PATIENCE_MS / 1000} s, and waits for nothing that the sweep can see.`,
      'it never answers after an error, it waits for a call that is never answered, or for a lock that no actor will free.',
      'answer on every path, give each call a timeout, and free each lock in a `finally`.',
    );
  }

  private departure(): Error {
    return misuse(
      `The actors cannot follow the schedule ${this.plan} beyond ${this.name || 'its start'}.`,
      process.env.TEST_SCHEDULE
        ? 'TEST_SCHEDULE belongs to another test, or the code has changed since.'
        : 'they do not send the same statements each time, because of a cache, chance or the real clock.',
      process.env.TEST_SCHEDULE ? 'pick the test with -t, or unset it.' : 'reset that in `arrange`.',
    );
  }
}
