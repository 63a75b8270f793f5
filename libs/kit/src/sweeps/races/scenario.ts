import type { Coverage } from '../coverage';

export type Actor<World> = (world: World) => PromiseLike<unknown>;

/** What each actor resolved to, in the order of the actors. */
export type ResultsOf<Actors extends readonly Actor<never>[]> = {
  -readonly [Index in keyof Actors]: Awaited<ReturnType<Actors[Index]>>;
};

export interface RaceScenario<World, Actors extends readonly Actor<World>[]> {
  /** Runs on empty databases before each schedule. */
  arrange?(): World | PromiseLike<World>;
  /** Requests, jobs or repository calls, called A, B and so on. One that rejects fails the schedule. */
  readonly actors: Actors;
  /** The outcome, which some serial order must give too. By default, the statuses and every table's rows. */
  observe?(world: World, results: ResultsOf<Actors>): unknown;
  /** An invariant in place of the default outcome, for work that is not meant to be atomic. */
  check?(world: World, results: ResultsOf<Actors>): unknown;
  /**
   * Whether a result says that the actor gave up and changed nothing, so that the others are judged without it.
   * By default, a reply with the status 409, 412 or 423.
   */
  refused?(result: ResultsOf<Actors>[number]): boolean;
  /** The actors that must never wait for a lock or for the pool, as in `['B']`. */
  readonly neverWaits?: readonly string[];
  /** For code that tries again after a deadlock. The victim gets its error, and only the outcome is judged. */
  readonly allowDeadlocks?: boolean;
  /** How many times one actor may be interrupted by another. Raise it to try more orders. By default 2. */
  readonly maxSwitches?: number;
  /** By default 300. */
  readonly maxSchedules?: number;
}

/** The schedules that were tried, each as its order of actors, such as `ABBA`. */
export type Schedules = string[] &
  Coverage & {
    /** Which bound left schedules untried, if one did. */
    readonly cutShort: string | undefined;
  };
