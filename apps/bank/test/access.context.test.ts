import { fullContext } from '@strata/testing';
import { bankApp } from '../src/app';

/** Ada holds account 1. Bob has every scope that could be mistaken for `bank:read`. */
const CALLERS = [
  { sub: 'eve', scope: 'bank:read' },
  { sub: 'ada', scope: 'bank:write' },
  { sub: 'ada', scope: 'bank:admin' },
  { sub: 'ada', scope: 'bank:own' },
  { sub: 'bob', scope: 'bank:own bank:write bank:admin book:read' },
  { sub: 'ada', scope: 'book:read book:write' },
];

// prettier-ignore
const RULES = [
  //                                          read write admin own  Bob  other app
  ['get',   '/accounts',                      [200, 403, 403, 200, 200, 403]],
  ['get',   '/accounts/{number}',             [200, 403, 403, 200, 404, 403]],
  ['get',   '/accounts/{number}/entries',     [200, 403, 403, 200, 404, 403]],
  ['get',   '/accounts/{number}/statement',   [200, 403, 403, 200, 404, 403]],
  ['patch', '/accounts/{number}',             [403, 403, 200, 403, 200, 403], { overdraftLimit: '9' }],
  ['post',  '/accounts',                      [403, 201, 403, 403, 409, 403], { number: '9', owner: 'Florist' }],
  ['post',  '/accounts/{number}/credits',     [403, 201, 403, 403, 201, 403], { amount: '1' }],
  ['post',  '/accounts/{number}/debits',      [403, 201, 403, 403, 201, 403], { amount: '1' }],
  ['post',  '/transfers',                     [403, 201, 403, 403, 201, 403], { from: '1', to: '2', amount: '1' }],
] as const;

describe('who may do what', () => {
  const app = fullContext(bankApp);

  beforeEach(async () => {
    const opener = app.withClaims({ sub: 'ada', scope: 'bank:write' });
    for (const [number, holder] of Object.entries({ 1: 'ada', 2: 'bob', 3: undefined, 4: 'Ada', 5: 'ada' }))
      await opener.post('/accounts').send({ number, holder, owner: 'ada', overdraftLimit: '9' }).expect(201);
  });

  it.each(RULES.map(([method, path, statuses, body]) => ({ method, path, statuses, body })))(
    '$method $path answers the callers with $statuses, and needs a token',
    async ({ method, path, statuses, body }) => {
      const answered = [];
      for (const caller of [...CALLERS.map((claims) => app.withClaims(claims)), app.anonymous()]) {
        const reply = await caller[method](path.replace('{number}', '1')).set('If-Match', '*').send(body);
        answered.push(reply.status);
      }

      expect(answered).toEqual([...statuses, 401]);
    },
  );

  it('has a rule for every route', async () => {
    const { body } = await app.anonymous().get('/openapi.json').expect(200);
    const routes = Object.entries<object>(body.paths).flatMap(([path, methods]) =>
      Object.keys(methods).map((method) => `${method} ${path}`),
    );
    const ruled = RULES.map(([method, path]) => `${method} ${path}`);

    expect(routes.filter((route) => !ruled.includes(route))).toEqual([
      'get /health/live',
      'get /health/ready',
    ]);
  });

  describe.each([
    { sub: 'ada', scope: 'bank:own', sees: ['1', '5'], hidden: ['2', '3', '4'] },
    { sub: 'bob', scope: 'bank:own bank:write bank:admin', sees: ['2'], hidden: ['1', '3', '4'] },
    { sub: 'null', scope: 'bank:own', sees: [], hidden: ['1', '2', '3', '4'] },
    { sub: 'ada', scope: 'bank:own bank:read', sees: ['1', '2', '3', '4', '5'], hidden: [] },
  ])('$sub with $scope', ({ sees, hidden, ...claims }) => {
    const get = (path: string) => app.withClaims(claims).get(path);

    it('sees only some accounts, on every route', async () => {
      const items = sees.map((number) => ({ number }));

      expect((await get('/accounts').expect(200)).body).toMatchObject({ items });
      expect((await get('/accounts?after=0').expect(200)).body).toMatchObject({ items });
      await Promise.all(sees.flatMap(pathsOf).map((path) => get(path).expect(200)));
      await Promise.all(hidden.flatMap(pathsOf).map((path) => get(path).expect(404)));
    });
  });
});

function pathsOf(number: string) {
  return ['', '/entries', '/entries?after=0', '/statement'].map((part) => `/accounts/${number}${part}`);
}
