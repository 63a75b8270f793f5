import type { Request } from 'express';
import { Problem } from '../problems/problem';

/** Express's body parsers take a closed connection for a body that was read, and go on without one. */
export function refuseAbandonedBody({ headers, socket, readableEnded, body }: Request): void {
  const hasBody = 'transfer-encoding' in headers || Number(headers['content-length']) > 0;
  if (hasBody && body === undefined && !readableEnded && !socket.readable) {
    throw Problem.of('MALFORMED_REQUEST', 'The caller left before the body was read.');
  }
}

/** Bytes that have flowed past do not come again, and the rest could pass for the whole. */
export function refuseDrainedBody({ readableDidRead, readableFlowing, readableEnded, body }: Request): void {
  if (body === undefined && readableDidRead && (readableFlowing || readableEnded)) {
    throw new Error("A middleware has read this route's body. Mount it only on the paths of its router.");
  }
}
