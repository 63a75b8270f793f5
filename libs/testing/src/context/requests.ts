import supertest from 'supertest';
import type { Scope } from '../scope';
import type { Context } from './context';
import { departure } from './openapi-check';

export type Requests = Record<
  'get' | 'head' | 'post' | 'put' | 'patch' | 'delete',
  (path: string) => supertest.Test
>;

type Assert = (
  error: Error | null,
  response: supertest.Response | undefined,
  done: supertest.CallbackHandler,
) => void;

/** supertest, aimed at the context's port. The test waits for each request and checks each reply's schema. */
export function requestsTo(context: Context, test: Scope, token: string | undefined): Requests {
  const { http } = context;
  if (!http) throw new Error('This slice serves no HTTP.');

  const sender =
    (method: keyof Requests) =>
    (path: string): supertest.Test => {
      const request = new supertest.Test(http.url, method, path);
      const name = `${request.method} ${path}`;
      if (token !== undefined) void request.auth(token, { type: 'bearer' });

      let finish = (): void => undefined;
      void request.on('request', () =>
        test.waitFor(new Promise<void>((resolve) => (finish = resolve)), name),
      );
      void request.on('abort', () => finish());

      // supertest calls `assert` once, when the reply or the error is in.
      const assert = (Reflect.get(request, 'assert') as Assert).bind(request);
      const checkAndAssert: Assert = (error, response, done) => {
        finish();
        const problem = response && departure(http.api, request.method, path.replace(/\?.*/, ''), response);
        if (problem)
          test.fail(new Error(`The reply to ${name} does not match the OpenAPI document: ${problem}.`));
        assert(error, response, (failure: Error | null, reply) =>
          done(failure && explain(failure, context, response), reply),
        );
      };
      return Object.assign(request, { assert: checkAndAssert });
    };

  return {
    get: sender('get'),
    head: sender('head'),
    post: sender('post'),
    put: sender('put'),
    patch: sender('patch'),
    delete: sender('delete'),
  };
}

/** "Expected 200, got 500" does not say why. The body does, and for a 5xx the log. */
function explain(failure: Error, { logs }: Context, response: supertest.Response | undefined): Error {
  if (!response) return failure;
  const causes = logs
    .filter(
      ({ level, correlationId }) => level === 'error' && correlationId === response.get('X-Correlation-Id'),
    )
    .map(({ msg, err }) => `\nLogged: ${(err as Error | undefined)?.message ?? msg}`);

  const message = `${failure.message}\nBody: ${response.text?.slice(0, 1000)}${causes.join('')}`;
  const frames = failure.stack?.slice(failure.stack.indexOf('\n    at '));
  return Object.assign(failure, { message, stack: `Error: ${message}${frames}` });
}
