import { runInThisContext } from 'node:vm';

/** Under Jest, a test sees a copy of `process`, which gets no events. */
const realProcess = runInThisContext('process') as NodeJS.Process;

/**
 * Tells of each rejection that nothing awaits in time. Node exits there, but Jest forgives one that is awaited later.
 * Returns how to stop.
 */
export function watchUnhandledRejections(note: (reason: unknown) => void): () => void {
  const serviceListens = process !== realProcess && process.listenerCount('unhandledRejection') > 0;
  if (!serviceListens) realProcess.on('unhandledRejection', note);
  return () => void realProcess.off('unhandledRejection', note);
}
