import { Socket } from 'node:net';
import type pg from 'pg';

/** The server enforces the other timeouts, so they do not help when it is the server that went silent. */
export function socketsThatGiveUp(afterMs: number): () => Socket {
  return () => {
    const socket = new Socket();
    return socket.setTimeout(afterMs, () => socket.destroy());
  };
}

/**
 * The pool stops listening when it hands a connection over, and TypeORM starts a moment later. An error in
 * between would end the process. Ignoring it loses nothing: the next statement on that connection fails.
 */
export function surviveErrors(client: pg.Client): void {
  client.on('error', () => undefined);
}
