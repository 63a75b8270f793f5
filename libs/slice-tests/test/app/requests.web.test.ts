import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { DomainError } from '@strata/domain';
import { webSlice, whenCalled } from '@strata/testing';
import { Dictionary, echoApp, EchoController } from '../../../app/test/echo-app';

describe('every app', () => {
  const web = webSlice(echoApp, EchoController);
  const post = (body: string | Buffer, type = 'application/json') =>
    web
      .as('echo:write')
      .post('/echoes')
      .set('Content-Type', type)
      .serialize((bytes) => bytes)
      .send(body);
  const get = (path: string) => web.as('echo:read').get(path);

  it('answers an error as a whole problem', async () => {
    await get('/nowhere')
      .set('X-Correlation-Id', 'trace-1')
      .expect('Content-Type', /^application\/problem\+json/)
      .expect(404, {
        type: 'about:blank',
        title: 'Not Found',
        status: 404,
        detail: 'There is no route /nowhere. See /docs for those that there are.',
        code: 'ROUTE_NOT_FOUND',
        correlationId: 'trace-1',
        retryable: false,
      });
  });

  it.each([
    ['/echoes', 'POST'],
    ['/words/a', 'GET, HEAD'],
    ['/health/live', 'GET, HEAD'],
  ])('says which methods %s allows', async (path, allowed) => {
    await web
      .as('echo:write')
      .put(path)
      .expect(405, /METHOD_NOT_ALLOWED/)
      .expect('Allow', allowed);
  });

  it.each([
    ['broken JSON', '{"word":'],
    ['a field given twice', '{"word":"a","word":"b"}'],
    ['Latin-1', Buffer.from('{"word":"é"}', 'latin1')],
    ['endless nesting', '['.repeat(90_000)],
  ])('refuses %s as malformed', async (_case, body) => {
    await post(body).expect(400, /MALFORMED_REQUEST/);
  });

  it.each(['/words/%E0%A4%A', '/words/a?b=%ff'])('refuses the URL %s', async (path) => {
    await get(path).expect(400, /MALFORMED_REQUEST/);
  });

  it('refuses what is not HTTP with a problem too', async () => {
    const socket = connect(Number(new URL(web.url).port), '127.0.0.1');
    socket.write('HELLO\r\n\r\n');

    expect(await text(socket)).toMatch(/^HTTP\/1.1 400 .*"code":"MALFORMED_REQUEST"/s);
  });

  it('takes a body of 100 kB, and not a byte more', async () => {
    await post('{"word":"a"}'.padEnd(100_000)).expect(200);
    await post('{"word":"a"}'.padEnd(100_001)).expect(413, /BODY_TOO_LARGE/);
  });

  it.each([
    ['application/json; charset=UTF-8', 200],
    ['application/merge-patch+json', 200],
    ['application/json; charset=latin1', 415],
    ['application/jsonp', 415],
    ['text/plain', 415],
  ])('answers a body of type %s with %i', async (type, status) => {
    await post('\ufeff{"word":"a"}', type).expect(status);
  });

  it.each([
    ['', [{ field: 'word', reason: 'is required' }]],
    ['[]', [{ field: 'body', reason: 'must be an object' }]],
    [
      '{"word":"a","amount":1.0000000000000000001}',
      [{ field: 'amount', reason: expect.stringContaining('two decimals') }],
    ],
    ['{"word":"a","__proto__":{}}', [{ field: '__proto__', reason: 'is not a known field' }]],
  ])('names what is wrong with the body %j', async (body, violations) => {
    expect((await post(body).expect(422)).body.violations).toEqual(violations);
  });

  it('takes an Idempotency-Key of 1 to 255 characters', async () => {
    const withKey = (length: number) => post('{"word":"a"}').set('Idempotency-Key', 'k'.repeat(length));

    await withKey(255).expect(200);
    await withKey(256).expect(422, /"field":"Idempotency-Key"/);
    await withKey(0).expect(422, /"field":"Idempotency-Key"/);
  });

  it.each([new Error('SELECT secret'), new DomainError('UNLISTED', 'SELECT secret')])(
    'keeps the cause of a 500 in the log, under the correlation id',
    async (error) => {
      whenCalled(web.mock(Dictionary).lookUp).thenReject(error);

      const reply = await get('/words/a').expect(500, /INTERNAL_ERROR/);

      expect(reply.text).not.toContain('secret');
      expect(
        JSON.stringify(web.logs.filter(({ correlationId }) => correlationId === reply.body.correlationId)),
      ).toContain('SELECT secret');
    },
  );

  it.each([
    ['a deadlock', '40P01'],
    ['a serialization failure', '40001'],
  ])('leaves it to the caller to try again after %s', async (_failure, code) => {
    whenCalled(web.mock(Dictionary).lookUp).thenReject(Object.assign(new Error('Rolled back'), { code }));

    await get('/words/a')
      .expect(503, /"retryable":true/)
      .expect('Retry-After', '1');
  });

  it('lets no field leave that the schema does not name', async () => {
    whenCalled(web.mock(Dictionary).lookUp).thenResolve(Object.assign({ meaning: 'a' }, { internal: 1 }));

    await get('/words/a').expect(200, { meaning: 'a' });
  });

  it('logs a request under its correlation id, and makes one in place of an unusable one', async () => {
    const { headers } = await get('/nowhere?secret=1').set('X-Correlation-Id', 'x'.repeat(201));

    expect(headers['x-correlation-id']).toMatch(/^[\da-f-]{36}$/);
    expect(web.logs).toMatchObject([
      { app: 'echo', path: null, status: 404, correlationId: headers['x-correlation-id'] },
    ]);
  });

  it('describes each route with its scope, its input and its problems', async () => {
    const { openapi, paths } = (await web.anonymous().get('/openapi.json')).body;

    expect(openapi).toBe('3.1.0');
    expect(paths['/words/{word}'].get.parameters).toMatchObject([
      { name: 'word', in: 'path', required: true },
    ]);
    expect(paths['/echoes'].post).toMatchObject({
      security: [{ bearer: ['echo:write'] }],
      requestBody: {
        content: { 'application/json': { schema: { required: ['word'], additionalProperties: false } } },
      },
      responses: { 422: { description: 'VALIDATION_FAILED, IDEMPOTENCY_KEY_REUSED' } },
    });
  });
});
