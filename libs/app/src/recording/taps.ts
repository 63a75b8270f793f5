import type { IncomingMessage, ServerResponse } from 'node:http';

/** Ten times what any route accepts. The rest of a larger body is neither held nor recorded. */
const MAX_REQUEST_BYTES = 1_000_000;

/** Copies a request's body as it arrives, and leaves it there for the app to read, or to refuse unread. */
export function onRequestBody(request: IncomingMessage, done: (body: Buffer) => void): void {
  const push = request.push.bind(request);
  const chunks: Buffer[] = [];
  let size = 0;

  request.push = (chunk: Buffer | null): boolean => {
    push(chunk);
    if (chunk) chunks.push(chunk);
    size += chunk?.length ?? 0;
    if (chunk === null || size > MAX_REQUEST_BYTES) {
      request.push = push;
      done(Buffer.concat(chunks));
    }
    // Nobody is reading yet, so a full buffer must not pause the socket.
    return true;
  };
}

/** Calls back when the app has answered, even if the caller has hung up. Routes answer in one piece. */
export function onResponseBody(response: ServerResponse, done: (body: Buffer) => void): void {
  const end = response.end.bind(response) as (...args: unknown[]) => ServerResponse;
  response.end = (...args: unknown[]): ServerResponse => {
    const [body] = args;
    done(typeof body === 'string' || Buffer.isBuffer(body) ? Buffer.from(body) : Buffer.alloc(0));
    return end(...args);
  };
}
