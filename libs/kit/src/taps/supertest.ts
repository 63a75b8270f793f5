import supertest from 'supertest';
import { errorAt } from '../core/error-sites';
import { oldMode } from '../core/old-mode';
import type { Scope } from '../core/scope';
import { keepIoRunning } from './fake-timers';

const METHODS = ['get', 'head', 'post', 'put', 'patch', 'delete', 'options'] as const;

export type Requests = Record<(typeof METHODS)[number], (path: string) => supertest.Test>;

type Assert = (
  error: Error | null,
  response: supertest.Response | undefined,
  done: supertest.CallbackHandler | undefined,
) => void;

export interface RequestOptions {
  readonly token?: string | undefined;
  /** Sees each reply before the test's own expectations do. */
  check?(method: string, path: string, reply: supertest.Response): void;
  /** The message for a failed `.expect`. */
  explain?(message: string, reply: supertest.Response): string;
}

/** supertest, aimed at a URL. The test waits for each request, and fails if one is never sent. */
export function watchedRequests(url: () => string, test: Scope, options: RequestOptions = {}): Requests {
  const senders = METHODS.map((method) => {
    const send = (path: string): supertest.Test => {
      const site = new Error();
      Error.captureStackTrace(site, send);
      const request = new supertest.Test(url(), method, path);
      if (options.token !== undefined) void request.auth(options.token, { type: 'bearer' });
      requireSending(request, `${request.method} ${path}`, test, site);
      return watchReply(request, path, test, options);
    };
    return [method, send];
  });
  return Object.fromEntries(senders) as Requests;
}

function requireSending(request: supertest.Test, name: string, test: Scope, site: Error): void {
  if (oldMode().allowsUnsentRequests) return;
  let isSent = false;
  void request.on('request', () => (isSent = true));
  test.onEnd(() => {
    if (!isSent) test.fail(errorAt(site, `${name} was built and never sent. Is an await missing?`));
  });
}

function watchReply(
  request: supertest.Test,
  path: string,
  test: Scope,
  options: RequestOptions,
): supertest.Test {
  let finish = (): void => undefined;
  void request.on('request', () => {
    keepIoRunning(test);
    test.waitFor(new Promise<void>((resolve) => (finish = resolve)), `${request.method} ${path}`);
  });
  // A reply that is piped ends without reaching `assert`.
  for (const event of ['abort', 'end']) void request.on(event, () => finish());

  // supertest calls `assert` once, when the reply or the error is in.
  const assert = (Reflect.get(request, 'assert') as Assert).bind(request);
  const checkAndAssert: Assert = (error, response, done) => {
    finish();
    if (response) options.check?.(request.method, path, response);
    assert(error, response, (failure: Error | null, reply) => {
      if (failure && response && options.explain) {
        const frames = failure.stack?.slice(failure.stack.indexOf('\n    at '));
        const message = options.explain(failure.message, response);
        Object.assign(failure, { message, stack: `Error: ${message}${frames}` });
      }
      // After a bare `.end()` nobody hears of the failure.
      if (done) done(failure, reply);
      else if (failure) test.fail(failure);
    });
  };
  return Object.assign(request, { assert: checkAndAssert });
}
