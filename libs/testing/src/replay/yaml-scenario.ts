import { readFileSync } from 'node:fs';
import type { Exchange, Header, Trace, TraceRequest, TraceResponse } from '@strata/traces/internal';
import { LosslessNumber, stringify } from 'lossless-json';
import { z } from 'zod';
import { parseYaml } from './parse-yaml';

/** Stands for a body that the file leaves open, which is not the same as an empty one. */
const UNWRITTEN = Buffer.alloc(0);

const number = z.instanceof(LosslessNumber);
const text = z.union([z.string(), number, z.boolean()], 'must be text').transform(String);

const message = {
  headers: z.record(z.string(), text).default({}),
  body: z.unknown().optional(),
};

const request = z.strictObject({
  method: z.enum(['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE']),
  path: z.string().startsWith('/', 'must start with /'),
  ...message,
});

const servedRequest = request.extend({
  caller: z.strictObject({ sub: text.optional(), scope: text.optional() }).optional(),
});

const status = z.preprocess(
  (value) => (value instanceof LosslessNumber ? Number(value.value) : value),
  z.int().min(200).max(599),
);

const reply = z.strictObject({ status, ...message });

const call = z
  .strictObject({
    request,
    reply: reply.optional(),
    failure: z.enum(['timeout', 'refused', 'reset']).optional(),
  })
  .refine(({ reply, failure }) => !reply !== !failure, 'needs either a reply or a failure');

const step = z.strictObject({ request: servedRequest, calls: z.array(call).default([]), expect: reply });

const scenario = step.extend({ given: z.array(step).default([]) });

/** Reads a hand-written scenario into the shape of a recording. */
export function readYamlScenario(file: string): Trace {
  const { given, ...last } = parseYaml(file, readFileSync(file), scenario);
  return { given: given.map(toExchanges), exchanges: toExchanges(last) };
}

/** A person writes only what matters. Where a body or its media type is left out, what happened will do. */
export function withGapsFilled(written: readonly Exchange[], live: readonly Exchange[]): Exchange[] {
  return written.map((exchange, index) => {
    const twin = live[index];
    if (!twin) return exchange;
    return {
      ...exchange,
      request: filled(exchange.request, twin.request),
      response: filled(exchange.response, twin.response),
    };
  });
}

function filled<M extends TraceRequest | TraceResponse>(written: M, live: M): M {
  const isType = ([name]: Header): boolean => name.toLowerCase() === 'content-type';
  const headers = written.headers.some(isType)
    ? written.headers
    : [...written.headers, ...live.headers.filter(isType)];
  return { ...written, headers, body: written.body === UNWRITTEN ? live.body : written.body };
}

function toExchanges({ request, calls, expect }: z.output<typeof step>): Exchange[] {
  const withToken = { ...request, headers: { Authorization: 'Bearer REDACTED', ...request.headers } };
  // What the file sends needs a media type. What it expects leaves that open.
  return [
    exchange(
      { ...toRequest(withToken, true), caller: request.caller },
      { status: expect.status, ...toMessage(expect, false) },
    ),
    ...calls.map(({ request, reply, failure }) =>
      exchange(
        toRequest(request, false),
        reply
          ? { status: reply.status, ...toMessage(reply, true) }
          : { status: 0, failure, headers: [], body: '' },
      ),
    ),
  ];
}

function exchange(request: TraceRequest, response: TraceResponse): Exchange {
  return { request, response, startedAt: '', durationMs: 0 };
}

function toRequest({ method, path, ...message }: z.output<typeof request>, isSent: boolean): TraceRequest {
  return { method, url: `http://localhost${path}`, ...toMessage(message, isSent) };
}

/** A string is the body as it is, and anything else is JSON. */
function toMessage(
  { headers, body }: { headers: Record<string, string>; body?: unknown },
  isSent: boolean,
): Pick<TraceRequest, 'headers' | 'body'> {
  const pairs = Object.entries(headers);
  if (body === undefined) return { headers: pairs, body: isSent ? '' : UNWRITTEN };
  if (typeof body === 'string') return { headers: pairs, body };

  const needsType = isSent && !pairs.some(([name]) => name.toLowerCase() === 'content-type');
  return {
    headers: needsType ? [...pairs, ['Content-Type', 'application/json']] : pairs,
    body: stringify(body) ?? '',
  };
}
