/**
 * How long to wait before the next attempt. The pause doubles each time, and half of it is random so that
 * callers who failed together do not return together. A longer `Retry-After` wins.
 */
export function retryPauseMs(failures: number, firstPauseMs: number, retryAfter: string | undefined): number {
  const backoff = firstPauseMs * 2 ** (failures - 1) * (0.5 + Math.random() / 2);
  return Math.max(backoff, retryAfterMs(retryAfter ?? ''));
}

/** The header is either seconds or a date. */
function retryAfterMs(header: string): number {
  return /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now() || 0;
}
