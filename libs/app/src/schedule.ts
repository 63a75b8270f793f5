import { setTimeout as pause } from 'node:timers/promises';
import type { Job } from '@strata/domain';
import { Cron } from 'croner';
import type { Token } from './define-app';

/** A job that runs on a timer of its own, so it waits for no other job and holds up none. */
export interface ScheduledJob {
  readonly job: Token<Job>;
  /** The pause after each run. The first run is at the start. With no `cron` either, it is `JOB_INTERVAL_MS`. */
  readonly everyMs?: number;
  /** When to run, such as `0 3 * * *`. A time that passes while the app is down or the job still runs is left out. */
  readonly cron?: string;
  /** The zone of `cron`, such as `Europe/Berlin`. By default UTC. */
  readonly timeZone?: string;
  /** A replica leaves out its run while another one runs the job. It needs the app's database. */
  readonly oneReplica?: boolean;
}

/** Timers cannot count a month, and they do not follow the clock when it is set. */
const LONGEST_PAUSE_MS = 60_000;

/** Refuses a schedule that cannot be kept, so that the start fails and not the night's run. */
export function checkSchedules(all: readonly ScheduledJob[], hasDatabase: boolean): void {
  for (const scheduled of all) {
    const problem = all.some((other) => shareLock(scheduled, other))
      ? 'has oneReplica, and so has another class of that name. Rename one, since the name is the lock.'
      : problemOf(scheduled, hasDatabase);
    if (problem) throw new Error(`The job ${scheduled.job.name} ${problem}`);
  }
}

function shareLock(one: ScheduledJob, other: ScheduledJob): boolean {
  return (
    Boolean(one.oneReplica && other.oneReplica) && one.job !== other.job && one.job.name === other.job.name
  );
}

function problemOf(scheduled: ScheduledJob, hasDatabase: boolean): string | undefined {
  const { everyMs, cron, timeZone, oneReplica } = scheduled;
  if (oneReplica && !hasDatabase) return 'has oneReplica, which needs a database, and the app has none.';
  if (everyMs !== undefined && cron !== undefined) return 'has both everyMs and cron. Give one of them.';
  if (everyMs !== undefined && !(Number.isInteger(everyMs) && everyMs > 0)) {
    return `has everyMs ${everyMs}. It must be a whole number above 0.`;
  }
  if (cron === undefined) return timeZone === undefined ? undefined : 'has a timeZone, but no cron.';
  try {
    return nextCronTime(scheduled, Date.now()) === Infinity
      ? `has the cron "${cron}", which never comes.`
      : undefined;
  } catch (error) {
    return `cannot run at "${cron}" in ${timeZone ?? 'UTC'}. ${(error as Error).message}`;
  }
}

/** In milliseconds since 1970, and `Infinity` if there is none. */
export function nextCronTime({ cron = '', timeZone = 'UTC' }: ScheduledJob, after: number): number {
  return new Cron(cron, { timezone: timeZone }).nextRun(new Date(after))?.getTime() ?? Infinity;
}

/** Waits until `now` has reached `time`. The stop cuts it short. */
export async function pauseUntil(time: number, now: () => number, signal: AbortSignal): Promise<void> {
  while (!signal.aborted && now() < time) {
    await pause(Math.min(time - now(), LONGEST_PAUSE_MS), undefined, { signal }).catch(() => undefined);
  }
}
