import { setImmediate as nextTurn, setTimeout as pause } from 'node:timers/promises';
import { currentScope } from '../core/lifecycle';
import { misuse } from '../core/misuse';
import { real } from '../taps/fake-timers';
import { followHttp } from '../taps/http';
import { chainOf, runAs, type Origin } from '../taps/origin';
import { watchShortTimers } from '../taps/short-timers';
import { workUnderWay } from '../taps/under-way';

/** They only bound a hang. No verdict on code that ends depends on them. */
const SILENCE_MS = 10_000;
const AFTER_REPLY_MS = 3000;

/** Work that goes on by itself takes its next step within this many turns of the event loop. */
const QUIET_TURNS = 4;

/** One run of `act`, up to its reply and through the work that the service goes on with after that. */
export class WholeAct {
  /** Some of that work had not ended when the sweep went on. */
  isCutShort = false;
  private crossingsUnderWay = 0;
  private silence: NodeJS.Timeout | undefined;

  /** On much data, a long silence may be honest work. */
  constructor(private readonly pace: 'quick' | 'may be slow' = 'quick') {}

  async through<T>(crossing: () => Promise<T>): Promise<T> {
    this.silence?.refresh();
    this.crossingsUnderWay++;
    return crossing().finally(() => this.crossingsUnderWay--);
  }

  async run<Result>(act: () => PromiseLike<Result>): Promise<Result> {
    const root: Origin = { parent: undefined, kind: 'actor' };
    const [timers, stopFollowing, test] = [watchShortTimers(root), followHttp(), currentScope('A sweep')];
    const isBusy = (): boolean =>
      this.crossingsUnderWay > 0 ||
      timers.isAnyPending() ||
      workUnderWay().some((origin) => chainOf(origin).includes(root));

    try {
      const result = await new Promise<Result>((resolve, reject) => {
        const giveUp = (): void => {
          test.abandonWork();
          reject(neverAnswered());
        };
        if (this.pace === 'quick') this.silence = real.setTimeout(giveUp, SILENCE_MS);
        // supertest sends a request when `then` is called, so that too must happen under the origin.
        runAs(root, async () => act()).then(resolve, reject);
      });
      await this.untilQuiet(isBusy);
      return result;
    } finally {
      real.clearTimeout(this.silence);
      this.silence = undefined;
      timers.stop();
      stopFollowing();
    }
  }

  private async untilQuiet(isBusy: () => boolean): Promise<void> {
    const deadline = real.Date.now() + AFTER_REPLY_MS;
    for (let quiet = 0; quiet < QUIET_TURNS && !this.isCutShort;) {
      quiet = isBusy() ? 0 : quiet + 1;
      await (quiet > 0 ? nextTurn() : pause(1));
      this.isCutShort = quiet === 0 && real.Date.now() > deadline;
    }
  }
}

function neverAnswered(): Error {
  return misuse(
    `\`act\` got no answer, and the service has done nothing for ${SILENCE_MS / 1000} s.`,
    'an error is swallowed or not passed on, as by an async handler under Express 4; or a call has no timeout.',
    'answer on every path, also where a promise rejects.',
  );
}
