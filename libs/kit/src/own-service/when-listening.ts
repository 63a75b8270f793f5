import { misuse } from '../core/misuse';
import { real } from '../taps/fake-timers';
import { catchFirstListen } from '../taps/first-listen';
import { closePoolsAfter } from '../taps/pools';
import type { Started } from './running';

/** Shorter than the runners' own limits for a hook, so that this is the error which shows. */
const PATIENCE_MS = 4000;

/**
 * For the `start` of a service that listens on import and exports nothing. It gets a free port in place of its own,
 * and its pools are closed after the last test.
 */
export async function whenListening(load: () => unknown): Promise<Started> {
  const server = catchFirstListen();
  const closePools = closePoolsAfter();
  let patience: NodeJS.Timeout | undefined;
  try {
    await load();
    const tooLate = new Promise<never>(
      (_resolve, reject) => (patience = real.setTimeout(() => reject(neverListened()), PATIENCE_MS)),
    );
    return { http: await Promise.race([server.listening, tooLate]), afterLastTest: closePools };
  } catch (error) {
    await closePools();
    throw error;
  } finally {
    real.clearTimeout(patience);
    server.stop();
  }
}

function neverListened(): Error {
  return misuse(
    `The service was loaded, and no HTTP server began to listen within ${PATIENCE_MS / 1000} s.`,
    'this file had imported it before, it listens only as the main module or outside NODE_ENV=test, or its start failed.',
    'import it only inside whenListening(). If it exports its app, return { http: app } instead.',
  );
}
