import { isTooDeep, TOO_DEEP } from '../limits';
import { Redactor } from '../redaction/redactor';
import {
  type Body,
  type Exchange,
  type Header,
  isLeftOut,
  leftOut,
  type Message,
  type TraceRequest,
  type TraceResponse,
} from '../trace';
import { bodyBytes, bodyFromBytes, textIfJson } from './charset';
import { compress, decompress } from './compression';

/** A message as it crosses a socket: its bytes may be compressed, and are in any charset. */
export interface WireMessage {
  readonly headers: readonly Header[];
  readonly body: Buffer;
  /** Set if the bytes were not kept. */
  readonly whyLeftOut?: string;
}

/** An exchange as it crossed the wire, with its secrets still in it. `fromWire` makes it safe to store. */
export interface WireExchange extends Omit<Exchange, 'request' | 'response'> {
  readonly request: Omit<TraceRequest, keyof Message> & WireMessage;
  readonly response: Omit<TraceResponse, keyof Message> & WireMessage;
}

/** Recording runs inside a live service, where a small reply must not unpack into all of its memory. */
const MAX_UNPACKED_BYTES = 20 * 1024 * 1024;

const FRAMING = /^(:.*|content-length|transfer-encoding|connection|keep-alive)$/i;

/**
 * Makes traffic safe to store: decompresses it, redacts it, then recomputes its lengths. `alsoRedact` adds
 * secret names, and `secrets` are values to remove wherever they stand.
 */
export function fromWire(
  wire: WireExchange,
  alsoRedact: readonly string[] = [],
  secrets: readonly string[] = [],
): Exchange {
  const { request, response } = new Redactor(alsoRedact, secrets).exchange({
    ...wire,
    request: unpacked(wire.request),
    response: unpacked(wire.response),
  });
  return { ...wire, request: storable(request), response: storable(response) };
}

/** Not redacted. What cannot be unpacked cannot be searched for credentials either, so it is left out. */
export function unpackedBody({ headers, body, whyLeftOut }: WireMessage): Body {
  if (whyLeftOut) return leftOut(whyLeftOut);
  const plain = decompress(body, headers, MAX_UNPACKED_BYTES);
  const isUsable = typeof plain === 'object' && plain.length <= MAX_UNPACKED_BYTES;
  return isUsable
    ? bodyFromBytes(plain, headers)
    : leftOut('this body could not be decompressed within 20 MB');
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

function unpacked<T extends WireMessage>(wire: T): Omit<T, 'whyLeftOut' | 'body'> & Message {
  const { whyLeftOut, body, ...message } = wire;
  return { ...message, headers: wire.headers, body: unpackedBody(wire) };
}

function storable<T extends Message>(message: T): T {
  // The reply to HEAD, and a 304, state the length of a body that they do not carry.
  if (message.body.length === 0 || isLeftOut(message.body)) return message;
  if (isTooDeep(textIfJson(message))) return { ...message, body: leftOut(`this body is ${TOO_DEEP}`) };

  const length = String(bodyBytes(message).length);
  const headers = message.headers.map(([name, value]): Header => [
    name,
    name.toLowerCase() === 'content-length' ? length : value,
  ]);
  return { ...message, headers };
}
