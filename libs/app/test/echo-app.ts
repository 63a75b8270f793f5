import { HttpClient, path, toError } from '@strata/http-client';
import { amountIn, amountOut, route, text } from '@strata/web';
import { inject, injectable } from 'inversify';
import { z } from 'zod';
import { defineApp, upstream } from '../src';

export class Dictionary {
  constructor(private readonly http: HttpClient) {}

  async lookUp(word: string) {
    const outcome = await this.http.call({
      method: 'GET',
      path: path`/words/${word}`,
      reply: z.object({ meaning: z.string() }),
    });
    if (outcome.kind !== 'answered') throw toError(outcome);
    return outcome.value;
  }
}

@injectable()
export class EchoController {
  constructor(@inject(Dictionary) private readonly dictionary: Dictionary) {}

  readonly routes = [
    route({
      method: 'post',
      path: '/echoes',
      summary: 'Answer the body',
      body: z.strictObject({ word: text, amount: amountIn.optional() }),
      replies: { 200: z.object({ word: z.string(), amount: amountOut.optional() }) },
      idempotency: 'by-handler',
      handle: async ({ body }) => ({ status: 200, body }),
    }),
    route({
      method: 'get',
      path: '/words/{word}',
      summary: 'Ask the dictionary',
      params: z.object({ word: text }),
      replies: { 200: z.object({ meaning: z.string() }) },
      handle: async ({ params }) => ({ status: 200, body: await this.dictionary.lookUp(params.word) }),
    }),
  ];
}

/** An app with no business, for testing what every app gets. */
export const echoApp = defineApp({
  name: 'echo',
  controllers: [EchoController],
  application() {},
  schema: { entities: [], migrations: [] },
  persistence() {},
  upstreams: [upstream({ name: 'dictionary', port: Dictionary, adapter: Dictionary, timeoutMs: 10_000 })],
});
