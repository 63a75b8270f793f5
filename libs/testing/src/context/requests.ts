import type { Scope } from '@strata/kit/core/scope';
import { watchedRequests, type Requests } from '@strata/kit/taps/supertest';
import type { Response } from 'supertest';
import type { Context } from './context';
import { errorsLoggedUnder } from './logs';
import { departure } from './openapi-check';

export type { Requests };

/** supertest, aimed at the context's port. Each reply must fit the OpenAPI document, and hold no secret. */
export function requestsTo(context: Context, test: Scope, token: string | undefined): Requests {
  const { http } = context;
  const { secrets } = context.testEnvironment;
  if (!http) throw new Error('This slice serves no HTTP.');

  return watchedRequests(() => String(context.http?.url), test, {
    token,
    explain: (message, reply) => secrets.hide([message, ...cluesTo(reply, context)].join('\n')),
    check(method, path, reply): void {
      const name = secrets.hide(`${method} ${path}`);
      const leak = secrets.leakIn(JSON.stringify(reply.headers) + textOf(reply), `the reply to ${name}`);
      if (leak) test.fail(leak);

      if (!isDocumented(reply, context)) return;
      const problem = departure(http.api, method, path.replace(/\?.*/, ''), reply);
      if (problem)
        test.fail(new Error(`The reply to ${name} does not match the OpenAPI document: ${problem}.`));
    },
  });
}

/** The document knows nothing of what the app's own middleware and routers answer. */
function isDocumented(reply: Response, { recipe, served, http }: Context): boolean {
  if (!recipe.app.middleware) return true;
  const id = reply.get('X-Correlation-Id');
  const request = served.findLast((response) => response.getHeader('X-Correlation-Id') === id)?.req;
  // Express notes on a request which route took it, and under which router.
  const { route, baseUrl } = (request ?? {}) as { route?: { path: unknown }; baseUrl?: string };
  return !baseUrl && String(route?.path).replace(/:(\w+)/g, '{$1}') in (http?.api.paths ?? {});
}

function textOf({ text, body }: Response): string {
  return text ?? (Buffer.isBuffer(body) ? body.toString() : '');
}

/** "Expected 200, got 500" does not say why. The body does, and for a 5xx the log. */
function cluesTo(reply: Response, { logs, testEnvironment: { secrets, standIns } }: Context): string[] {
  const logged = errorsLoggedUnder(reply.get('X-Correlation-Id'), logs);
  const madeUp =
    standIns.length > 0
      ? [`Settings that the test did not give, with made-up values: ${standIns.join(', ')}`]
      : [];
  return [`Body: ${secrets.hide(reply.text ?? '(not text)').slice(0, 1000)}`, ...logged, ...madeUp];
}
