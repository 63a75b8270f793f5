import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { currentScope, scopeIfAny } from '../core/lifecycle';
import { misuse } from '../core/misuse';
import { runner } from '../core/runner';
import type { Scope } from '../core/scope';
import { Script } from '../doubles/script';
import { close, listen } from './loopback';
import { receive, replyOf, send, type Breakdown, type ReceivedRequest, type Reply } from './messages';
import { RequestStub, type RequestPattern } from './request-stub';
import { sendBytes } from './send-bytes';

type Answer = Reply | Breakdown;

/** What one test has arranged on a stub server, and what it has received. */
interface Arrangement {
  readonly stubs: RequestStub[];
  readonly requests: ReceivedRequest[];
  fallback?: (request: ReceivedRequest) => Answer | Promise<Answer>;
  around?: (request: ReceivedRequest, answer: () => Promise<Answer>) => Promise<Answer>;
}

/** Stands for an outside service on a real socket, so that the adapter's own HTTP is what gets tested. */
export class StubServer {
  private readonly server = createServer((request, response) => void this.handle(request, response));
  private readonly arrangements = new WeakMap<Scope, Arrangement>();
  private address: string | undefined;

  constructor(readonly name: string) {}

  get url(): string {
    if (this.address) return this.address;
    throw misuse(
      `The stub server ${this.name} has no URL yet.`,
      'the URL is read in the body of a describe, before the server starts.',
      'read it in a test, a hook or a settings function.',
    );
  }

  /** What this test has sent so far. */
  get requests(): readonly ReceivedRequest[] {
    return this.arrangement().requests;
  }

  /** As strict as a mock: a request that no stub expects fails the test, and so does an unused stub. */
  on(method: string, path: string, details: Omit<RequestPattern, 'method' | 'path'> = {}): RequestStub {
    // eslint-disable-next-line @typescript-eslint/unbound-method -- it only marks where the stack trace starts
    const stub = new RequestStub({ method, path, ...details }, currentScope(this.name), this.on);
    this.arrangement().stubs.push(stub);
    return stub;
  }

  /** Passes on what no stub matches, for when the other side has to keep state. */
  forwardTo(baseUrl: string): void {
    this.otherwise((request) => sendBytes(baseUrl, request));
  }

  /** @internal */
  otherwise(answer: NonNullable<Arrangement['fallback']>): void {
    this.arrangement().fallback = answer;
  }

  /** @internal */
  intercept(around: Arrangement['around']): void {
    this.arrangement().around = around;
  }

  /** @internal After a stop, it comes back on the same port. */
  async start(): Promise<this> {
    this.address = await listen(this.server, this.address ? Number(new URL(this.address).port) : 0);
    return this;
  }

  /** @internal */
  get isListening(): boolean {
    return this.server.listening;
  }

  /** @internal */
  dropConnections(): void {
    this.server.closeAllConnections();
  }

  /** @internal */
  stop(): Promise<void> {
    return close(this.server);
  }

  private arrangement(scope: Scope = currentScope(`The stub server ${this.name}`)): Arrangement {
    const arrangement = this.arrangements.get(scope) ?? { stubs: [], requests: [] };
    this.arrangements.set(scope, arrangement);
    return arrangement;
  }

  private async handle(incoming: IncomingMessage, response: ServerResponse): Promise<void> {
    const scope = scopeIfAny();
    const request = await receive(incoming).catch(() => undefined);
    if (!scope || !request) return send('reset', response);

    scope.onEnd(() => response.writableEnded || response.destroy());
    const arrangement = this.arrangement(scope);
    arrangement.requests.push(request);
    const answer = async (): Promise<Answer> => this.answer(request, arrangement);
    try {
      send(await (arrangement.around?.(request, answer) ?? answer()), response);
    } catch (error) {
      // A 400 is never retried, so the mistake is reported once.
      send(replyOf(400, scope.fail(error as Error).message), response);
    }
  }

  private answer(request: ReceivedRequest, { stubs, fallback }: Arrangement): Answer | Promise<Answer> {
    const matching = stubs.filter((stub) => stub.match(request));
    if (matching.length === 0 && fallback) return fallback(request);

    const next =
      matching.length > 0
        ? Script.answer<Answer, RequestStub>(matching)
        : { refusal: nearest(stubs, request) };
    if ('refusal' in next) {
      throw new Error(
        `Unexpected request to ${this.name}: ${request.method} ${request.url}\n${next.refusal}`,
      );
    }
    next.from.match(request)?.();
    return next.answer;
  }
}

function nearest(stubs: readonly RequestStub[], request: ReceivedRequest): string {
  const [closest] = stubs
    .map((stub) => ({ stub, differences: stub.differences(request) }))
    .sort((a, b) => a.differences.length - b.differences.length);
  if (!closest) return 'It has no stubs in this test. Arrange one with .on(), if the request is right.';
  return [`The nearest stub is ${closest.stub.description}, which differs in`, ...closest.differences].join(
    '\n  ',
  );
}

/** A stub server for any code that takes a base URL. Declare it in a describe; it starts and stops itself. */
export function stubServer(name = 'the stub server'): StubServer {
  const server = new StubServer(name);
  runner().beforeAll(() => server.start());
  runner().afterAll(() => server.stop());
  return server;
}
