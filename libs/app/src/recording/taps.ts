import type { IncomingMessage, ServerResponse } from 'node:http';
import type { WireMessage } from '@strata/traces/internal';

const MAX_MEGABYTES = 5;

export type Copied = Pick<WireMessage, 'body' | 'whyLeftOut'>;

/** Lets go of all that it holds once a body is too large. A part of one would replay as another message. */
class Copy {
  private chunks: Buffer[] | undefined = [];
  private size = 0;

  get isTooLarge(): boolean {
    return this.chunks === undefined;
  }

  add(chunk: unknown, encoding?: unknown): void {
    if (!this.chunks || !(typeof chunk === 'string' || ArrayBuffer.isView(chunk))) return;
    const as = typeof encoding === 'string' ? (encoding as BufferEncoding) : undefined;
    this.size += Buffer.byteLength(chunk as string, as);
    if (this.size > MAX_MEGABYTES * 1024 * 1024) this.chunks = undefined;
    // A copy, since the writer may fill its buffer again.
    else this.chunks.push(Buffer.from(chunk as string, as));
  }

  result(): Copied {
    if (this.chunks) return { body: Buffer.concat(this.chunks) };
    return { body: Buffer.alloc(0), whyLeftOut: `this body is larger than ${MAX_MEGABYTES} MB` };
  }
}

/** Copies a request's body as it arrives, and leaves it there for the app to read, or to refuse unread. */
export function onRequestBody(request: IncomingMessage, done: (copied: Copied) => void): void {
  const push = request.push.bind(request);
  const copy = new Copy();

  request.push = (chunk: Buffer | null): boolean => {
    push(chunk);
    copy.add(chunk);
    if (chunk === null || copy.isTooLarge) {
      request.push = push;
      done(copy.result());
    }
    // Nobody is reading yet, so a full buffer must not pause the socket.
    return true;
  };
}

/** Calls back once: when the app has answered, even if the caller has hung up, or when the reply breaks off. */
export function onResponseBody(response: ServerResponse, done: (copied: Copied) => void): void {
  const copy = new Copy();
  let isDone = false;
  const finish = (): void => {
    if (!isDone) done(copy.result());
    isDone = true;
  };

  after(response, 'write', (chunk, encoding) => copy.add(chunk, encoding));
  after(response, 'end', (chunk, encoding) => {
    copy.add(chunk, encoding);
    finish();
  });
  after(response, 'destroy', finish);
  response.once('close', () => response.headersSent && finish());
}

function after(
  response: ServerResponse,
  name: 'write' | 'end' | 'destroy',
  watch: (...args: unknown[]) => void,
): void {
  const original = response[name].bind(response) as (...args: unknown[]) => unknown;
  const watched = (...args: unknown[]): unknown => {
    const result = original(...args);
    watch(...args);
    return result;
  };
  Object.assign(response, { [name]: watched });
}
