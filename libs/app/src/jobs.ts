import { setMaxListeners } from 'node:events';
import { Logger, type Job } from '@strata/domain';
import { withLockIfFree } from '@strata/persistence';
import { hasDatabase, type Token } from './define-app';
import { checkSchedules, nextCronTime, pauseUntil, type ScheduledJob } from './schedule';
import { inSpan, markSpanFailed } from './tracing';
import type { WiredApp } from './wire';

/** By how much the clocks of replicas may differ, before a short job can run twice for one time of its cron. */
const CLOCK_SKEW_MS = 30_000;

/** Runs an app's jobs, and knows the runs in progress, so that a stop can wait for them. */
export class Jobs {
  private readonly stopping = new AbortController();
  private readonly inProgress = new Set<Promise<void>>();
  /** Stands for the locks of `oneReplica` in `runOnce`, where two calls at once play two replicas. */
  private readonly taken = new Set<ScheduledJob>();
  private readonly declared: readonly (Token<Job> | ScheduledJob)[];

  /** A missing binding or a bad schedule throws here, to stop the start and not fail a job later. */
  constructor(private readonly wired: WiredApp) {
    this.declared = wired.app.jobs?.(wired.ownSettings) ?? [];
    checkSchedules(this.declared.filter(isScheduled), hasDatabase(wired.app));
    for (const entry of this.declared) wired.container.get(isScheduled(entry) ? entry.job : entry);
    // Each waiting job listens, and Node would take more than ten for a leak.
    setMaxListeners(0, this.stopping.signal);
  }

  /** Runs each job once, in the order of the list, whatever its schedule says. */
  runOnce(): Promise<void> {
    return this.track(async () => {
      for (const entry of this.declared) {
        if (!isScheduled(entry)) await this.run(entry);
        else if (!this.taken.has(entry)) {
          if (entry.oneReplica) this.taken.add(entry);
          await this.runScheduled(entry).finally(() => this.taken.delete(entry));
        }
      }
    });
  }

  /** The jobs without a schedule share one timer, and run one after another. */
  runUntilStopped(): void {
    const inTurn = this.declared.flatMap((entry) => (isScheduled(entry) ? [] : [entry]));
    void this.repeat(async () => {
      for (const job of inTurn) await this.run(job);
    });
    for (const entry of this.declared.filter(isScheduled)) {
      const run = (): Promise<void> => (entry.oneReplica ? this.runLocked(entry) : this.runScheduled(entry));
      void (entry.cron === undefined ? this.repeat(run, entry.everyMs) : this.followCron(run, entry));
    }
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await Promise.allSettled(this.inProgress);
  }

  private async repeat(
    work: () => Promise<void>,
    pauseMs = this.wired.settings.JOB_INTERVAL_MS,
  ): Promise<void> {
    while (!this.stopping.signal.aborted) {
      await this.track(work);
      await pauseUntil(performance.now() + pauseMs, () => performance.now(), this.stopping.signal);
    }
  }

  private async followCron(work: () => Promise<void>, entry: ScheduledJob): Promise<void> {
    while (!this.stopping.signal.aborted) {
      await pauseUntil(nextCronTime(entry, Date.now()), Date.now, this.stopping.signal);
      await this.track(work);
    }
  }

  private async track(work: () => Promise<void>): Promise<void> {
    if (this.stopping.signal.aborted) return;
    const run = work();
    this.inProgress.add(run);
    await run.finally(() => this.inProgress.delete(run));
  }

  private runLocked(entry: ScheduledJob): Promise<void> {
    const { app, settings } = this.wired;
    const now = Date.now();
    // A replica whose clock is behind must still find the lock taken.
    const keepUntil = entry.cron ? now + Math.min(CLOCK_SKEW_MS, (nextCronTime(entry, now) - now) / 2) : 0;
    return this.logFailure(entry.job, () =>
      withLockIfFree(settings.DATABASE_URL, `job ${app.name} ${entry.job.name}`, async (lost) => {
        if (this.stopping.signal.aborted || lost.aborted) return;
        await withEither([this.stopping.signal, lost], (signal) => this.runScheduled(entry, signal));
        await pauseUntil(keepUntil, Date.now, this.stopping.signal);
      }),
    );
  }

  /** A job with no time of its own polls, and a trace for each round would drown the rest. */
  private runScheduled({ job, cron, everyMs }: ScheduledJob, stopping?: AbortSignal): Promise<void> {
    const run = (): Promise<void> => this.run(job, stopping);
    return cron || everyMs ? inSpan(`job ${job.name}`, {}, run) : run();
  }

  private run(job: Token<Job>, stopping = this.stopping.signal): Promise<void> {
    return this.logFailure(job, () => this.wired.container.get(job).run(stopping));
  }

  /** A failure is logged and no more, since the next run tries again. */
  private async logFailure(job: Token<Job>, work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      markSpanFailed();
      this.wired.container.get(Logger).error({ err: error, job: job.name }, 'A job failed');
    }
  }
}

/** `AbortSignal.any` would do, but on Node 20 each call stays in memory for as long as its signals live. */
async function withEither(
  signals: AbortSignal[],
  work: (either: AbortSignal) => Promise<void>,
): Promise<void> {
  const either = new AbortController();
  const abort = (): void => either.abort(signals.find(({ aborted }) => aborted)?.reason);
  for (const signal of signals) signal.addEventListener('abort', abort);
  await work(either.signal).finally(() =>
    signals.forEach((signal) => signal.removeEventListener('abort', abort)),
  );
}

function isScheduled(entry: Token<Job> | ScheduledJob): entry is ScheduledJob {
  return typeof entry === 'object';
}
