import { setTimeout as pause } from 'node:timers/promises';
import { Logger } from '@strata/domain';
import type { WiredApp } from './wire';

/** Runs each job once. A failure is logged and no more, since the next round tries again. */
export async function runJobs(
  { app, ownSettings, container }: WiredApp,
  stopping: AbortSignal,
): Promise<void> {
  for (const job of app.jobs?.(ownSettings) ?? []) {
    try {
      await container.get(job).run(stopping);
    } catch (error) {
      container.get(Logger).error({ err: error, job: job.name }, 'A job failed');
    }
  }
}

/** Runs the jobs round after round. What it returns stops that, and waits for the round in progress. */
export function scheduleJobs(wired: WiredApp): () => Promise<void> {
  const stop = new AbortController();

  async function loop(): Promise<void> {
    while (!stop.signal.aborted) {
      await runJobs(wired, stop.signal);
      // The pause rejects only when it is cut short by the stop.
      await pause(wired.settings.JOB_INTERVAL_MS, undefined, { signal: stop.signal }).catch(() => undefined);
    }
  }

  const looping = loop();
  return () => {
    stop.abort();
    return looping;
  };
}
