import { once } from 'node:events';
import { connect, createServer, type Server, type Socket } from 'node:net';
import { pipeline } from 'node:stream/promises';

/** The address of a container that has just gone refuses nothing. It is silent. */
const CONNECT_TIMEOUT_MS = 1000;

export interface Replica {
  readonly host: string;
  readonly port: number;
}

/** Hands each connection to the next replica that takes it. It asks for them each time, as they come and go. */
export function createBalancer(findReplicas: () => Promise<Replica[]>): Server {
  let turn = 0;

  async function connectToNext(): Promise<Socket> {
    const replicas = await findReplicas();
    const first = turn++ % replicas.length;
    for (const replica of [...replicas.slice(first), ...replicas.slice(0, first)]) {
      const socket = connect({ ...replica, noDelay: true, allowHalfOpen: true });
      try {
        await once(socket, 'connect', { signal: AbortSignal.timeout(CONNECT_TIMEOUT_MS) });
        return socket;
      } catch {
        socket.destroy();
      }
    }
    throw new Error('No replica takes connections.');
  }

  return createServer({ noDelay: true, allowHalfOpen: true }, (caller) => {
    caller.on('error', () => caller.destroy());
    connectToNext().then(
      // When either side breaks, the pipelines end both, and that tells the other side.
      (replica) => Promise.allSettled([pipeline(caller, replica), pipeline(replica, caller)]),
      (error: Error) => {
        console.error(`A connection to port ${caller.localPort} was dropped. ${error.message}`);
        caller.destroy();
      },
    );
  });
}
