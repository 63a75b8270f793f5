import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';
import { currentScope } from '../core/lifecycle';
import { runner } from '../core/runner';
import { listen } from './loopback';

const DEFAULT_PORTS: Record<string, number> = {
  'postgres:': 5432,
  'postgresql:': 5432,
  'amqp:': 5672,
  'http:': 80,
};

/** A cable that a test can pull. Whatever it does is undone when the test ends. */
export interface Relay {
  /** The target's URL, with the relay's address in it. */
  readonly url: string;
  /** Drops every connection, and each new one, as a server that has gone does. */
  cut(): void;
  /** Keeps connections open and lets nothing through, as a network that has gone does. */
  freeze(): void;
  restore(): void;
}

/** Takes a database or a broker away from one app, without stopping a server that other tests share. */
export function relayTo(targetUrl: () => string): Relay {
  const sockets = new Set<Socket>();
  let state: 'open' | 'cut' | 'frozen' = 'open';
  let host = '';

  function pass(from: Socket, to: Socket): void {
    sockets.add(from.setNoDelay());
    from.on('data', (bytes) => state === 'open' && to.write(bytes));
    from.on('error', () => from.destroy());
    from.on('close', () => sockets.delete(from) && to.end());
  }

  const server = createServer((near) => {
    if (state === 'cut') return void near.destroy();
    const { hostname, port, protocol } = new URL(targetUrl());
    const far = connect(Number(port || DEFAULT_PORTS[protocol]), hostname);
    pass(near, far);
    pass(far, near);
  });

  function become(next: typeof state): void {
    // A connection that has lost bytes is of no use afterwards.
    if (next === 'cut' || state === 'frozen') sockets.forEach((socket) => socket.destroy());
    state = next;
  }

  function becomeForThisTest(next: typeof state): void {
    currentScope('A relay').onEnd(() => become('open'));
    become(next);
  }

  runner().beforeAll(async () => {
    host = new URL(await listen(server)).host;
  });
  runner().afterAll(async () => {
    become('cut');
    await once(server.close(), 'close');
  });

  return {
    get url(): string {
      return Object.assign(new URL(targetUrl()), { host }).href;
    },
    cut: () => becomeForThisTest('cut'),
    freeze: () => becomeForThisTest('frozen'),
    restore: () => become('open'),
  };
}
