import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

interface Span {
  readonly name: string;
  readonly traceId: string;
  readonly attributes: readonly { key: string; value: { stringValue?: string } }[];
}

/** An OTLP endpoint on loopback, for JSON. It answers `{}` to all, so it plays the app's upstream too. */
export function collector() {
  let requests: { url?: string; traceparent: unknown; body: string }[];
  const server = createServer((request, response) => {
    void text(request).then((body) => {
      requests.push({ url: request.url, traceparent: request.headers.traceparent, body });
      response.setHeader('Content-Type', 'application/json').end('{}');
    });
  });
  const sentTo = (path: string) => requests.filter(({ url }) => url === path);

  beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
  beforeEach(() => void (requests = []));
  afterAll(() => once(server.close(), 'close'));

  return {
    url: () => `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    sentTo,
    spans: (): Span[] =>
      sentTo('/v1/traces')
        .flatMap(({ body }) => JSON.parse(body).resourceSpans)
        .flatMap(({ scopeSpans }) => scopeSpans)
        .flatMap(({ spans }) => spans),
  };
}
