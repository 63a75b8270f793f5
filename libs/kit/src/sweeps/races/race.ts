import { misuse } from '../../core/misuse';
import { real } from '../../taps/fake-timers';
import type { HeldStatement } from './held-statement';
import type { Stage } from './stage';

/** One moment at which the race chose who goes next. */
export interface Choice {
  readonly chosen: string;
  readonly ready: readonly string[];
  /** The actor before could have gone on, so to choose another is a switch. */
  readonly couldGoOn: boolean;
}

/** It only bounds a hang. No schedule depends on it. */
const PATIENCE_MS = 10_000;
const MOST_CHOICES = 1000;

/** One round: it follows the plan, and after that lets each actor go on for as long as it can. */
export class Race {
  readonly choices: Choice[] = [];
  /** Two statements waited at once. Postgres picks which goes first, so later choices cannot be repeated. */
  isLeftToPostgres = false;

  private readonly running = new Map<string, Promise<unknown>>();

  constructor(
    readonly stage: Stage,
    private readonly plan: string,
  ) {}

  /** Who was chosen at each step, as in `ABBA`. As a plan, it repeats this round. */
  get name(): string {
    return this.choices.map(({ chosen }) => chosen).join('');
  }

  /** Returns the actors' results, or rejects as the first of them did. */
  async run(actors: ReadonlyMap<string, () => PromiseLike<unknown>>): Promise<unknown[]> {
    const { stage } = this;
    for (let last: string | undefined; stage.turn < MOST_CHOICES; stage.turn++) {
      const ready = [...actors.keys()].filter((actor) => !this.running.has(actor) || this.nextOf(actor));
      const waiting = stage.statements.filter(({ state }) => state === 'sent').length;

      // An actor that has not started holds nothing, so it cannot end a wait.
      if (waiting + stage.poolRequests().length > 0 && !ready.some((actor) => this.running.has(actor))) {
        await stage.breakDeadlock();
        await this.settle();
      } else if (ready.length > 0) {
        this.isLeftToPostgres ||= waiting > 1;
        last = this.choose(ready, last);
        await this.advance(last, actors.get(last) as () => PromiseLike<unknown>);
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

  private choose(ready: readonly string[], last: string | undefined): string {
    const goesOn = ready.find((actor) => actor === last);
    const chosen = this.plan[this.choices.length] ?? goesOn ?? ready[0] ?? '';
    if (!ready.includes(chosen)) throw this.departure();
    if (!this.isLeftToPostgres) this.choices.push({ chosen, ready, couldGoOn: goesOn !== undefined });
    return chosen;
  }

  /** An actor starts only when it is first chosen, so that an order with no switch is truly serial. */
  private async advance(actor: string, act: () => PromiseLike<unknown>): Promise<void> {
    if (!this.running.has(actor)) {
      const result = this.stage.enter(actor, act);
      result.catch(() => undefined);
      this.running.set(actor, result);
      await this.settle();
    }
    const next = this.nextOf(actor);
    if (next) this.stage.send(next);
    await this.settle();
  }

  /** Parallel statements come in any order, so those that came in one turn go in the order of their text. */
  private nextOf(actor: string): HeldStatement | undefined {
    return this.stage.statements
      .filter(({ state, step }) => state === 'held' && step.actor === actor)
      .sort(
        (a, b) => a.turn - b.turn || Number(a.step.text > b.step.text) - Number(a.step.text < b.step.text),
      )[0];
  }

  private settle(): Promise<void> {
    return new Promise((resolve, reject) => {
      const patience = real.setTimeout(() => reject(this.hang()), PATIENCE_MS);
      void this.stage
        .settle()
        .then(resolve, reject)
        .finally(() => real.clearTimeout(patience));
    });
  }

  private hang(): Error {
    const actor = this.stage.busyActors()[0] ?? this.stage.steps.at(-1)?.actor;
    return misuse(
      `Actor ${actor} has not moved for ${PATIENCE_MS / 1000} s, and waits for nothing that the sweep can see.`,
      "it waits for another actor inside the process (a mutex, a queue, or a pool such as Knex's), " +
        'for a call that is never answered, or for a lock that no actor holds.',
      'give the pool a connection for each actor, and guard rows in the database, where replicas see it too.',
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
