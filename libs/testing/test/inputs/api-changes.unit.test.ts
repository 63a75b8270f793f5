import { noContent, type Route } from '@strata/web';
import { apiAsText, describeApi } from '@strata/web/internal';
import { z } from 'zod';
import { apiChanges } from '../../src/contract/api-changes';

const [BREAKS, SAFE] = [true, false];
const name = z.string();
const [card, cash] = [z.object({ by: z.literal('card'), name }), z.object({ by: z.literal('cash') })];

function tree(label: z.ZodType, id: string) {
  const node: z.ZodType = z.lazy(() => z.object({ label, children: z.array(node) })).meta({ id });
  return node;
}

describe('a changed schema', () => {
  it.each([
    ['maxLength was 9, is 5', name.max(9), name.max(5), BREAKS, SAFE],
    ['maxLength was 5, is not set', name.max(5), name, SAFE, BREAKS],
    ['minimum was 1, is 0', z.int().min(1), z.int().min(0), SAFE, BREAKS],
    ['pattern was "a", is "b"', name.regex(/a/), name.regex(/b/), BREAKS, BREAKS],
    ['can also be "c"', z.literal('a'), z.enum(['a', 'c']), SAFE, BREAKS],
    ['can no longer be "c"', z.enum(['a', 'b', 'c']), z.enum(['b', 'a']), BREAKS, SAFE],
    ['can also be null', name, name.nullable(), SAFE, BREAKS],
    ['can no longer be string', name, z.boolean(), BREAKS, BREAKS],
    ['was integer, is number', z.int(), z.number(), SAFE, BREAKS],
    ['name has become optional', z.object({ name }), z.object({ name: name.optional() }), SAFE, BREAKS],
    ['name has become required', z.object({ name: name.optional() }), z.object({ name }), BREAKS, SAFE],
    ['name is new, and required', z.object({}), z.object({ name }), BREAKS, SAFE],
    ['name is new, and optional', z.object({}), z.object({ name: name.optional() }), SAFE, SAFE],
    ['name is gone', z.object({ name }), z.object({}), BREAKS, BREAKS],
    ['[] maxLength', z.array(name), z.array(name.max(5)), BREAKS, SAFE],
    ['[1] maxLength', z.tuple([name, name]), z.tuple([name, name.max(5)]), BREAKS, SAFE],
    ['.* maxLength', z.record(name, name), z.record(name, name.max(5)), BREAKS, SAFE],
    ['can also be object with by "card"', cash, z.discriminatedUnion('by', [card, cash]), SAFE, BREAKS],
    ['label maxLength was 9, is 5', tree(name.max(9), 'Tree'), tree(name.max(5), 'Node'), BREAKS, SAFE],
  ])('says "%s", and whom that breaks', (text, was, is, inRequest, inReply) => {
    const sent = changes({ body: was }, { body: is });
    const answered = changes({ replies: { 200: was } }, { replies: { 200: is } });

    expect(sent).toContainEqual({ text: expect.stringContaining(text), breaksCallers: inRequest });
    expect([sent, answered].map((all) => all.some(({ breaksCallers }) => breaksCallers))).toEqual([
      inRequest,
      inReply,
    ]);
  });

  it.each([
    ['a name', tree(name, 'Tree'), tree(name, 'Node')],
    ['a reference', z.object({ card }), z.object({ card: card.meta({ id: 'Card' }) })],
    ['the order of a union', z.union([card, cash]), z.union([cash, card])],
    ['how a bound is written', z.int().positive().lt(10), z.int().min(1).max(9)],
    [
      'how values are listed',
      z.union([z.literal('S'), z.literal('M'), z.null()]),
      z.enum(['M', 'S']).nullable(),
    ],
    ['a list of both booleans', z.literal([true, false]), z.boolean()],
    ['a limit that limits nothing', name.min(0), name],
    ['wording', name, name.meta({ description: 'A name', examples: ['Ada'] })],
  ])('takes no notice of %s', (_, was, is) => {
    expect(changes({ body: was, replies: { 200: was } }, { body: is, replies: { 200: is } })).toEqual([]);
  });
});

describe('a changed route', () => {
  const scopes = (...scopes: string[]) => ({ access: { scopes } });

  it.each<[string, Partial<Route>, Partial<Route>, boolean]>([
    ['POST /rooms is gone', {}, { path: '/halls' }, BREAKS],
    ['POST /halls is new', {}, { path: '/halls' }, SAFE],
    ['access is closed to a:own', scopes('a:all', 'a:own'), scopes('a:all'), BREAKS],
    ['access is opened to a:own', scopes('a:all'), scopes('a:all', 'a:own'), SAFE],
    [
      'access needed nothing, needs signature',
      { access: 'public' },
      { access: { verify: () => true } },
      BREAKS,
    ],
    ['access needed a:write, needs nothing', {}, { access: 'public' }, SAFE],
    ['headers.X-Desk is new, and required', {}, { headers: z.object({ 'X-Desk': name }) }, BREAKS],
    [
      'query.by default was "a", is "b"',
      { query: z.object({ by: name.default('a') }) },
      { query: z.object({ by: name.default('b') }) },
      BREAKS,
    ],
    ['params.b maxLength', { path: '/{a}' }, { path: '/{b}', params: z.object({ b: name.max(5) }) }, BREAKS],
    ['body is new', {}, { body: card }, BREAKS],
    ['body allows no other fields', { body: card }, { body: card.strict() }, BREAKS],
    ['body could have 100000 bytes, can have 9', { body: card }, { body: card, maxBodyBytes: 9 }, BREAKS],
    [
      'body can no longer be image/gif',
      { body: z.file().mime(['image/png', 'image/gif']) },
      { body: z.file().mime('image/png') },
      BREAKS,
    ],
    ['reply 204 is gone', {}, { replies: { 202: noContent } }, BREAKS],
    ['reply 200 has lost its body', { replies: { 200: card } }, { replies: { 200: noContent } }, BREAKS],
    ['reply 409 is new', {}, { refusals: { FULL: 409 } }, BREAKS],
    ['reply 409 is gone', { refusals: { FULL: 409 } }, {}, SAFE],
    ['reply 422.code can also be "FULL"', {}, { refusals: { FULL: 422 } }, BREAKS],
  ])('says "%s"', (text, was, is, breaksCallers) => {
    expect(changes(was, is)).toContainEqual({ text: expect.stringContaining(text), breaksCallers });
  });
});

function changes(was: Partial<Route>, is: Partial<Route>) {
  return apiChanges([documentWith(was), documentWith(is)]);
}

function documentWith(rest: Partial<Route>) {
  const plain = { method: 'post', path: '/rooms', summary: '', replies: { 204: noContent } } as const;
  return JSON.parse(
    apiAsText(describeApi('a', [{ ...plain, handle: async () => ({ status: 204 }), ...rest }])),
  );
}
