import { defineApp } from '@strata/app';
import { noContent, route } from '@strata/web';
import { describeApi } from '@strata/web/internal';
import { injectable } from 'inversify';
import { z } from 'zod';
import { fullContext, sweepInputs } from '../../src';

/** Fails on a NUL anywhere in the body, as a jsonb column does. */
function post(path: string, field: z.ZodType) {
  return route({
    method: 'post',
    path,
    summary: 'Store',
    body: z.object({ field }),
    replies: { 204: noContent },
    handle: async ({ body }) => {
      if (JSON.stringify(body).includes('\\u0000')) throw new Error('NUL cannot be stored');
      return { status: 204 };
    },
  });
}

function contextOf(name: string, routes: ReturnType<typeof post>[]) {
  @injectable()
  class Controller {
    readonly routes = routes;
  }
  return fullContext(defineApp({ name, controllers: [Controller], application() {} }));
}

describe.each([
  ['keys', z.record(z.string(), z.boolean()), 'body.field: key: NUL'],
  ['values', z.looseObject({}), 'body.field.key: NUL'],
])('a free-form object', (name, field, edge) => {
  const app = contextOf(name, [post('/open', field)]);

  it(`gets odd ${name}`, async () => {
    await expect(sweepInputs(app)).rejects.toThrow(edge);
  });
});

describe('schemas that list their words', () => {
  const app = contextOf('words', [
    post('/flag', z.stringbool().optional()),
    post('/sizes', z.record(z.enum(['S', 'M']), z.int())),
    post('/some', z.partialRecord(z.enum(['S', 'M']), z.int())),
    post('/later', z.string()),
  ]);

  it('pass as written, and the result says what was swept', async () => {
    const result = await sweepInputs(app, {
      'POST /some': { undeclared: ['body.field.S'] },
      'POST /later': { skip: 'not ready' },
    });

    expect(result.covered).toEqual(['POST /flag', 'POST /sizes', 'POST /some']);
    expect(result.masked).toEqual(['POST /some body.field.S']);
    expect(result.skipped).toEqual(['POST /later: not ready']);
  });
});

it('names the route whose schema cannot be described', () => {
  expect(() => describeApi('times', [post('/times', z.coerce.date())])).toThrow(
    /POST \/times.*z.iso.datetime/,
  );
});
