import { UpstreamUnavailable } from '@strata/domain';

/** Rejects, or gives `false`, while a resource cannot do its work. The signal tells it that the deadline has passed. */
export type ReadinessCheck = (deadline: AbortSignal) => Promise<unknown>;

/** Runs the checks side by side. The reply names the first that fails, and only the log says why. */
export async function checkResources(
  checks: Readonly<Record<string, ReadinessCheck>>,
  timeoutMs: number,
): Promise<void> {
  await Promise.all(Object.entries(checks).map(([name, check]) => checkResource(name, check, timeoutMs)));
}

async function checkResource(name: string, check: ReadinessCheck, timeoutMs: number): Promise<void> {
  const deadline = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  const tooLate = new Promise<never>((_resolve, reject) => {
    timer = setTimeout(() => {
      reject(new Error(`its readiness check took more than ${timeoutMs} ms`));
      deadline.abort();
    }, timeoutMs);
  });

  try {
    if ((await Promise.race([check(deadline.signal), tooLate])) === false) {
      throw new Error('its readiness check gave false');
    }
  } catch (error) {
    throw new UpstreamUnavailable(name, String(error));
  } finally {
    clearTimeout(timer);
  }
}
