import { setImmediate as nextTurn, setTimeout as nextTimers } from 'node:timers/promises';
import type pg from 'pg';
import { misuse } from '../../core/misuse';
import { chainOf, type Origin } from '../../taps/origin';
import { lenderOf } from '../../taps/pools';
import type { Statement } from '../../taps/statements';
import { statusOf } from '../reply';
import type { Sweepable } from '../sweepable';
import type { Crossing } from './crossings';

/** A stop that waits for nobody is done within this many turns of the event loop, however slow each is. */
const TURNS_TO_STOP = 5;
const BEGINS = /^\s*(BEGIN|START TRANSACTION|SET)\b/i;

/** One round in which the service is told to stop in the middle of its work. */
export class StopSignal {
  private stopping: Promise<void> | undefined;
  private held: Crossing<unknown> | undefined;
  private hasStopped = false;
  private isOver = false;
  private problem: Error | undefined;
  /** The first statement of each job, with which it looks for work, and how often it came after the signal. */
  private readonly searches = new Map<Origin, { text: string; sinceSignal: number }>();

  constructor(private readonly service: Sweepable) {}

  /** Holds the work where it is, while the stop gets as far as it can. */
  async send(at: Crossing<unknown>): Promise<void> {
    this.held = at;
    this.stopping = Promise.resolve(this.service.stop?.()).finally(() => (this.hasStopped = true));
    this.stopping.catch(() => undefined);
    for (let turn = 0; turn < TURNS_TO_STOP && !this.hasStopped; turn++)
      await nextTimers(0).then(() => nextTurn());
    this.held = undefined;
  }

  /** Sees each crossing, before and after the signal. */
  note({ name, statement }: Crossing<unknown>): void {
    if (this.isOver) return;
    if (statement) this.countSearch(name, statement);
    const isPoolClosed = statement && (lenderOf(statement.client) as pg.Pool | undefined)?.ending;
    if (!this.hasStopped && !isPoolClosed) return;
    this.problem ??= misuse(
      `${this.service.name} ${this.hasStopped ? 'had stopped' : 'closed its pool'} while this was still to be done: ${name}`,
      'the stop does not wait for the requests and jobs in progress, or one of them does not await its own work.',
      'wait for them first, and close the database last.',
    );
  }

  /** Runs the work, waits for the stop, starts the service again, and throws what went wrong. */
  async around<Result>(act: () => PromiseLike<Result>, usualResult: unknown): Promise<Result> {
    const work = Promise.resolve().then(act);
    await work.catch(() => undefined);
    await this.stopping?.catch(() => undefined);
    if (this.stopping) {
      // A job that gives up its batch at the signal ends, and lets the stop end, before its work can go on.
      if (this.held) this.note(this.held);
      // What the service sends as it starts is not late work.
      this.isOver = true;
      await this.service.startAgain?.();
      await this.stopping;
    }
    if (this.problem) throw this.problem;

    const result = await work.catch((error: Error) => {
      throw this.stopping ? cutOff(`It ended with: ${error.message}`) : error;
    });
    const [status = 0, usual = 0] = [result, usualResult].map(statusOf);
    if (status >= 500 && status !== usual) throw cutOff(`It answered ${status}, and not ${usual}.`);
    return result;
  }

  private countSearch(name: string, { text, origin }: Statement): void {
    const chain = chainOf(origin);
    const job = chain.findLast(({ kind }) => kind !== 'actor');
    if (!job || chain.some(({ kind }) => kind === 'request') || BEGINS.test(text)) return;

    const search = this.searches.get(job) ?? { text, sinceSignal: 0 };
    this.searches.set(job, search);
    // One search may have been on its way when the signal came.
    if (!this.stopping || search.text !== text || ++search.sinceSignal < 2) return;
    this.problem ??= misuse(
      `A job went on taking new work after the stop signal: ${name}`,
      'its loop does not look at the signal, so with a long queue it is killed in the middle of an item.',
      'end the loop once the service is stopping, as in `while (!stopping.aborted)`.',
    );
  }
}

function cutOff(how: string): Error {
  return misuse(
    `The work in progress was cut off by the stop. ${how}`,
    'the stop closes connections without waiting for their requests, or `act` sends a second request.',
    'let the requests in flight finish first. Keep `act` to one request, or one round of the jobs.',
  );
}
