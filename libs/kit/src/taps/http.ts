import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { ClientRequest, IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import { continueAs, newOrigin, runAs, type Origin } from './origin';
import { beginWork } from './under-way';

interface Call {
  readonly origin: Origin;
  readonly end: () => void;
  socket: Socket | null;
}

const calls = new Map<object, Call>();
const followers = new Set<{ onCall: ((host: string) => void) | undefined }>();

/** Node reports `http` and `fetch` on these channels, so nothing is patched and any client will do. */
const channels = {
  'http.client.request.start'({ request }: { request: ClientRequest }): void {
    begin(request, String(request.getHeader('host')), request.socket);
    request.once('close', () => end({ request }));
  },
  'http.client.response.finish': end,
  'undici:request:create'({ request }: { request: { origin: string } }): void {
    begin(request, new URL(request.origin).host, null);
  },
  'undici:client:sendHeaders'({ request, socket }: { request: object; socket: Socket }): void {
    const call = calls.get(request);
    if (call) call.socket = socket;
  },
  'undici:request:headers': end,
  'undici:request:error': end,
  'http.server.request.start': receive,
};

/**
 * Gives each request to a server of this process an origin, under that of its caller. Returns how to stop.
 * `onCall` is told of each outgoing call, in the caller's async context. `host` includes the port.
 */
export function followHttp(onCall?: (host: string) => void): () => void {
  const follower = { onCall };
  const all = Object.entries(channels) as [string, (message: unknown) => void][];
  if (followers.add(follower).size === 1) for (const [name, listener] of all) subscribe(name, listener);

  return () => {
    if (!followers.delete(follower) || followers.size > 0) return;
    for (const [name, listener] of all) unsubscribe(name, listener);
    for (const request of calls.keys()) end({ request });
  };
}

function begin(request: object, host: string, socket: Socket | null): void {
  const origin = newOrigin('call');
  calls.set(request, { origin, socket, end: beginWork(origin) });
  for (const { onCall } of followers) onCall?.(host);
}

function end({ request }: { request: object }): void {
  calls.get(request)?.end();
  calls.delete(request);
}

function receive({ request }: { request: IncomingMessage }): void {
  const { remotePort, localPort } = request.socket;
  const findCaller = (): Origin | undefined =>
    [...calls.values()].find(
      ({ socket }) => socket?.localPort === remotePort && socket?.remotePort === localPort,
    )?.origin;

  let caller = findCaller();
  const origin: Origin = {
    kind: 'request',
    // Node reports an upload only when its last byte is sent, which may be after its headers have arrived.
    get parent(): Origin | undefined {
      return (caller ??= findCaller());
    },
  };
  continueAs(origin);
  const emit = request.emit.bind(request) as (...args: unknown[]) => boolean;
  request.emit = (...args: unknown[]): boolean => runAs(origin, emit, ...args);
}
