import { once } from 'node:events';
import { Server } from 'node:http';
import { coverMethod } from '../doubles/cover-method';

/** Gives the first HTTP server that listens from now on a free port on this machine, in place of its own. */
export function catchFirstListen(): { listening: Promise<Server>; stop(): void } {
  let uncover: (() => void) | undefined;
  const stop = (): void => {
    uncover?.();
    uncover = undefined;
  };
  const listening = new Promise<Server>((resolve, reject) => {
    uncover = coverMethod(
      Server.prototype,
      'listen',
      (listen) =>
        function (...args): unknown {
          stop();
          once(this as Server, 'listening').then(() => resolve(this as Server), reject);
          return listen.call(this, 0, '127.0.0.1', ...args.filter((arg) => typeof arg === 'function'));
        },
    );
  });
  return { listening, stop };
}
