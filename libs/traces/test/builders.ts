import type { DiffOptions, Exchange, Failure, Header } from '../src';
import { diffTraces } from '../src';

export const ID_A = '0b0e8a52-6f1c-4c57-9d3e-5a1f0c2b7a01';
export const ID_B = '7c9d1e34-2a6b-4f80-b1c5-e83d9f4a6b02';
export const ID_C = 'f4a2c6d8-91b3-4e75-a0d2-3c7e5b1f8d03';

export interface Parts {
  method?: string;
  url?: string;
  sends?: Record<string, string>;
  payload?: string | Buffer;
  status?: number;
  failure?: Failure;
  headers?: Record<string, string>;
  body?: string | Buffer;
}

/** `sends` and `payload` are the request's headers and body; `headers` and `body` are the reply's. */
export function anExchange(parts: Parts = {}): Exchange {
  const { method = 'GET', url = '/accounts/42', payload = '', status = 200, body = '', failure } = parts;
  const pairs = (headers = {}): Header[] => Object.entries(headers);
  return {
    request: {
      method,
      url: url.startsWith('/') ? `http://bank.test${url}` : url,
      headers: pairs(parts.sends),
      body: payload,
    },
    response: { status, headers: pairs(parts.headers), body, ...(failure && { failure }) },
    startedAt: '2024-03-01T10:00:00.000Z',
    durationMs: 12,
  };
}

export function aTrace(...calls: Parts[]) {
  return { exchanges: calls.map(anExchange) };
}

/** Each finding as `severity: message`. */
export function verdicts(before: Parts[], after: Parts[], options?: DiffOptions) {
  return diffTraces(aTrace(...before), aTrace(...after), options)
    .flatMap(({ findings }) => findings)
    .map(({ severity, message }) => `${severity}: ${message}`);
}
