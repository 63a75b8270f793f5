import { runInThisContext } from 'node:vm';

/** A test sees a copy of `process`, which gets no events. */
const realProcess: NodeJS.Process = runInThisContext('process');

/** Lists each test's rejections that nothing awaited in time. Jest forgives one that is awaited later, but Node exits. */
export function watchUnhandledRejections() {
  const reasons: unknown[] = [];
  const note = (reason: unknown) => reasons.push(reason);

  beforeEach(() => void realProcess.on('unhandledRejection', note));
  afterEach(() => {
    realProcess.off('unhandledRejection', note);
    reasons.length = 0;
  });
  return reasons;
}
