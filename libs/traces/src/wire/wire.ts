import { Redactor } from '../redaction/redactor';
import type { Exchange, Header, Message, TraceRequest, TraceResponse } from '../trace';
import { bodyBytes, bodyFromBytes } from './charset';
import { compress, decompress } from './compression';

/** A message as it crosses a socket: its bytes may be compressed, and are in any charset. */
export interface WireMessage {
  readonly headers: readonly Header[];
  readonly body: Buffer;
}

export interface WireExchange extends Omit<Exchange, 'request' | 'response'> {
  readonly request: Omit<TraceRequest, keyof Message> & WireMessage;
  readonly response: Omit<TraceResponse, keyof Message> & WireMessage;
}

/** Recording runs inside a live service, where a small reply must not unpack into all of its memory. */
const MAX_UNPACKED_BYTES = 20 * 1024 * 1024;

/** What cannot be unpacked cannot be searched for credentials either, so it must not be kept. */
const LEFT_OUT = '[left out: this body could not be decompressed within 20 MB]';

const FRAMING = /^(:.*|content-length|transfer-encoding|connection|keep-alive)$/i;

/** Makes traffic safe to store: decompresses it, redacts it, then recomputes its lengths. */
export function fromWire(wire: WireExchange, alsoRedact: readonly string[] = []): Exchange {
  const { request, response } = new Redactor(alsoRedact).exchange({
    ...wire,
    request: { ...wire.request, body: unpack(wire.request) },
    response: { ...wire.response, body: unpack(wire.response) },
  });
  return { ...wire, request: withTrueLength(request), response: withTrueLength(response) };
}

/** Replay goes over a real socket, so a message gets its charset, compression and length back. */
export function toWire(message: Message): WireMessage {
  const plain = bodyBytes(message);
  const packed = compress(plain, message.headers);
  const body = packed ?? plain;
  const headers = message.headers.filter(
    ([name]) => !FRAMING.test(name) && (packed !== undefined || name.toLowerCase() !== 'content-encoding'),
  );
  return { headers: [...headers, ['Content-Length', String(body.length)]], body };
}

/** Node's `rawHeaders` is the only view that keeps order, letter case and repeats, but it is flat. */
export function headerPairs(rawHeaders: readonly string[]): Header[] {
  return rawHeaders.flatMap((name, at): Header[] => (at % 2 === 0 ? [[name, rawHeaders[at + 1] ?? '']] : []));
}

function unpack({ headers, body }: WireMessage): Message['body'] {
  const plain = decompress(body, headers, MAX_UNPACKED_BYTES);
  return plain === undefined ? LEFT_OUT : bodyFromBytes(plain, headers);
}

function withTrueLength<T extends Message>(message: T): T {
  // The reply to HEAD, and a 304, state the length of a body that they do not carry.
  if (message.body.length === 0) return message;
  const length = String(bodyBytes(message).length);
  const headers = message.headers.map(([name, value]): Header => [
    name,
    name.toLowerCase() === 'content-length' ? length : value,
  ]);
  return { ...message, headers };
}
