import { real } from '../taps/fake-timers';
import { oldMode } from './old-mode';

/** How long a finished test waits for the work that it left running. */
const PATIENCE_MS = 5000;

/**
 * For a failure that no running test can take. The runner gets it as an uncaught error, which no
 * `catch` of the app can swallow, and fails the test or the file.
 */
export function failOutsideTest(error: Error): Error {
  if (oldMode().losesFailures) return error;
  real.queueMicrotask(() => {
    throw error;
  });
  return error;
}

/** All that belongs to one test: its stubs, its failures, its unfinished work, and how to undo its changes. */
export class Scope {
  ended = false;
  /** Work was still running when the test ended, so whatever ran it cannot be trusted again. */
  stuck = false;
  usedFakeTimers = false;
  /** Off in a sweep, where a fault may end the scenario early. */
  wantsStubsUsed = true;

  private judged = false;
  private readonly failures: Error[] = [];
  private readonly stubs: { unused(): Error | undefined }[] = [];
  private readonly inFlight = new Map<PromiseLike<unknown>, string>();
  private readonly cleanUps: (() => unknown)[] = [];

  /** Fails the test when it ends, even if the app catches the error that is returned here. */
  fail(error: Error): Error {
    if (this.judged) return failOutsideTest(error);
    this.failures.push(error);
    return error;
  }

  expectUseOf(stub: { unused(): Error | undefined }): void {
    this.stubs.push(stub);
  }

  waitFor(work: PromiseLike<unknown>, name: string): void {
    const forget = (): boolean => this.inFlight.delete(work);
    this.inFlight.set(work, name);
    work.then(forget, forget);
  }

  /** For work that never ends, once the test has been told so. */
  abandonWork(): void {
    this.inFlight.clear();
    this.stuck = true;
  }

  onEnd(cleanUp: () => unknown): void {
    this.cleanUps.push(cleanUp);
  }

  /** Cleans up, then throws all that went wrong. */
  async end(): Promise<void> {
    await this.drain();
    this.ended = true;
    for (const cleanUp of this.cleanUps.reverse()) {
      try {
        await cleanUp();
      } catch (error) {
        this.failures.push(error as Error);
      }
    }
    this.judged = true;

    // After a wrong call, unused stubs are only its echo.
    const checkStubs = this.wantsStubsUsed && this.failures.length === 0;
    const [first, ...others] = checkStubs ? this.stubs.flatMap((stub) => stub.unused() ?? []) : this.failures;
    if (first) throw others.length === 0 ? first : new AggregateError([first, ...others], first.message);
  }

  private async drain(): Promise<void> {
    if (this.inFlight.size === 0) return;

    let timer: NodeJS.Timeout | undefined;
    const patience = new Promise(
      (resolve) => (timer = real.setTimeout(() => resolve((this.stuck = true)), PATIENCE_MS)),
    );
    while (this.inFlight.size > 0 && !this.stuck) {
      await Promise.race([Promise.allSettled(this.inFlight.keys()), patience]);
    }
    real.clearTimeout(timer);

    if (this.stuck) {
      const names = [...new Set(this.inFlight.values())].join(', ');
      this.fail(new Error(`The test ended, and this work never finished: ${names}. Is an await missing?`));
    }
  }
}
