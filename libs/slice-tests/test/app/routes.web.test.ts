import { webSlice, when, whenCalled } from '@strata/testing';
import { etagOf, refusedExamples } from '@strata/web';
import { OrderController, Shop, shopApp, signatureOf } from '../../../app/test/shop-app';

const web = webSlice(shopApp, OrderController, {
  settings: { CORS_ORIGINS: 'https://shop.example, https://b.example' },
});
const order = { id: '7', owner: 'ada', note: 'Ring twice' };

describe('a route that names its scopes', () => {
  it.each([
    ['ada', 'shop:own', 200],
    ['bob', 'shop:own', 404],
    ['bob', 'shop:read', 200],
  ])('tells its handler that %s calls with %s', async (sub, scope, status) => {
    whenCalled(web.mock(Shop).order).thenResolve(order);

    await web.withClaims({ sub, scope }).get('/orders/7').expect(status);
  });

  it('is closed to the default scope, and says which would open it', async () => {
    await web
      .as('shop:write')
      .patch('/orders/7')
      .expect(403, /lacks the scope shop:admin/);
    await web
      .as('shop:admin')
      .get('/orders/7')
      .expect(403, /lacks the scope shop:read or shop:own/);
    await web.anonymous().get('/orders/7').expect(401);
  });

  it('is logged by its declared path, with no value that the caller sent', async () => {
    await web.anonymous().get('/orders/NL91ABNA0417164300?amount=12345.67');
    await web.anonymous().get('/orders/NL91ABNA0417164300/typo');

    expect(web.logs.map(({ path }) => path)).toEqual(['/orders/{id}', null]);
    expect(JSON.stringify(web.logs)).not.toMatch(/NL91|12345\.67/);
  });
});

describe('a public route', () => {
  it('has no caller, and gets only the headers that it declares', async () => {
    await web
      .as('shop:read')
      .get('/greeting')
      .set({ 'Accept-Language': 'nl', Cookie: 'a=b' })
      .expect(200, { headers: { 'accept-language': 'nl' }, hasCaller: false });
  });

  it('names a header that is missing', async () => {
    const { body } = await web.anonymous().get('/greeting').expect(422);

    expect(body.violations).toEqual([{ field: 'accept-language', reason: 'is required' }]);
  });
});

describe('a route that verifies its requests', () => {
  const post = (body: string, headers: Record<string, string>) =>
    web.anonymous().post('/webhooks/payments').type('json').set(headers).send(body);

  it('checks the bytes as they were sent', async () => {
    const body = '{ "reference":  "é" }';
    when(() => web.mock(Shop).markPaid('é')).thenResolve(undefined);

    await post(body, { 'X-Signature': signatureOf(body) }).expect(204);
  });

  it('parses nothing from a stranger, and validates what is signed', async () => {
    await post('{', {}).expect(401, /UNAUTHENTICATED/);
    await post('{"reference":"b"}', { 'X-Signature': signatureOf('{"reference":"a"}') }).expect(401);
    await post('{}', { 'X-Signature': signatureOf('{}') }).expect(422, /"field":"reference"/);
  });
});

describe('a reply with an ETag', () => {
  const tag = etagOf(order);

  it.each([
    [tag, 304],
    [`"other", W/${tag}`, 304],
    ['*', 304],
    [etagOf({ ...order, note: 'Older' }), 200],
  ])('answers If-None-Match: %s with %i', async (known, status) => {
    whenCalled(web.mock(Shop).order).thenResolve(order);

    await web
      .as('shop:read')
      .get('/orders/7')
      .set({ 'If-None-Match': known, 'Cache-Control': 'no-cache' })
      .expect(status)
      .expect('ETag', tag);
  });

  it.each([
    [tag, true],
    [`"a,b", ${tag}`, true],
    ['*', true],
    [`W/${tag}`, false],
    [tag.slice(1, -1), false],
  ])('is current for If-Match: %s: %s', async (sent, isRight) => {
    whenCalled(web.mock(Shop).amend).thenAnswer(async (_id, _note, isCurrent) => ({
      ...order,
      note: `${isCurrent(order)}`,
    }));

    const { body } = await web.as('shop:admin').patch('/orders/7').set('if-match', sent).send({ note: 'a' });

    expect(body.note).toBe(`${isRight}`);
  });
});

describe('a page from another origin', () => {
  const preflight = (Origin: string) =>
    fetch(`${web.url}/orders/7`, {
      method: 'OPTIONS',
      headers: {
        Origin,
        'Access-Control-Request-Method': 'PATCH',
        'Access-Control-Request-Headers': 'authorization,if-match',
      },
    });

  it('gets its preflight answered without a token if it is listed', async () => {
    const { status, headers } = await preflight('https://b.example');

    expect(status).toBe(204);
    expect(Object.fromEntries(headers)).toMatchObject({
      'access-control-allow-origin': 'https://b.example',
      'access-control-allow-methods': expect.stringContaining('PATCH'),
      'access-control-allow-headers': 'authorization,if-match',
    });
  });

  it('is allowed nothing if it is not listed', async () => {
    const { status, headers } = await preflight('https://shop.example.org');

    expect([status, headers.get('Access-Control-Allow-Origin')]).toEqual([405, null]);
  });

  it('can read a problem and its headers', async () => {
    await web
      .anonymous()
      .get('/orders/7')
      .set('Origin', 'https://shop.example')
      .expect(401)
      .expect('Access-Control-Allow-Origin', 'https://shop.example')
      .expect('Access-Control-Expose-Headers', '*');
  });

  it('is kept apart in caches, whatever else the reply varies by', async () => {
    await web
      .anonymous()
      .get('/greeting')
      .set('Accept-Language', 'en')
      .expect('Vary', 'Origin, Accept-Language');
  });
});

describe('the try-it page', () => {
  it('offers valid requests', () => {
    expect(refusedExamples(web.get(OrderController).routes)).toEqual([]);
  });
});
