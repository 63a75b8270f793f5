import { defineApp } from '@strata/app';
import { currentCorrelationId } from '@strata/domain';
import { webSlice, whenCalled } from '@strata/testing';
import { Problem, requireScope } from '@strata/web';
import express, { Router, type RequestHandler } from 'express';
import { z } from 'zod';
import { OrderController, Shop, shopApp } from '../../../app/test/shop-app';

function blockAddress(blocked: string): RequestHandler {
  return (request, _response, next) => {
    if (request.ip !== blocked) return next();
    throw new Problem(429, 'TOO_MANY_REQUESTS', 'Slow down.', { headers: { 'Retry-After': '60' } });
  };
}

function legacyRouter(shop: Shop) {
  return Router()
    .use('/legacy', requireScope('shop:admin'), express.json())
    .post('/legacy/:id', async (request, response) => {
      const { note } = await shop.order(request.params.id);
      response.json({ note, sent: request.body, by: response.locals.caller.subject });
    });
}

const app = defineApp({
  name: 'shop',
  controllers: [OrderController],
  application: (bind) => shopApp.application(bind, {}),
  settings: z.object({ BLOCKED_ADDRESS: z.string().default('192.0.2.1') }),
  middleware: (get, settings) => [blockAddress(settings.BLOCKED_ADDRESS), legacyRouter(get(Shop))],
});

describe("an app's own middleware", () => {
  const web = webSlice(app, OrderController, { settings: { TRUSTED_PROXIES: '1' } });
  const from = (addresses: string, path: string) =>
    web.anonymous().get(path).set('X-Forwarded-For', addresses);

  it('runs before the token is checked, and can refuse with a problem', async () => {
    await from('192.0.2.1', '/orders/7')
      .expect(429, /"code":"TOO_MANY_REQUESTS"/)
      .expect('Retry-After', '60');
    await from('192.0.2.2', '/orders/7').expect(401);
  });

  it('sees the address that the trusted proxy saw', async () => {
    await from('192.0.2.2, 192.0.2.1', '/orders/7').expect(429);
  });

  it('covers the docs, and leaves the probes alone', async () => {
    await from('192.0.2.1', '/docs').expect(429);
    await from('192.0.2.1', '/health/live').expect(200);
  });

  it('can be a router that asks for a scope, and uses the services', async () => {
    whenCalled(web.mock(Shop).order).thenAnswer(async (id) => ({
      id,
      owner: 'ada',
      note: `${currentCorrelationId()}`,
    }));

    await web.anonymous().post('/legacy/7').expect(401);
    await web.as('shop:write').post('/legacy/7').expect(403);
    await web
      .withClaims({ sub: 'bob', scope: 'shop:admin' })
      .post('/legacy/7')
      .set('X-Correlation-Id', 'trace-1')
      .send({ a: 1 })
      .expect(200, { note: 'trace-1', sent: { a: 1 }, by: 'bob' });
  });

  it('keeps the status of its own refusal', async () => {
    await web
      .as('shop:admin')
      .post('/legacy/7')
      .type('json')
      .send('{')
      .expect(400, /"code":"BAD_REQUEST"/);
  });

  it("does not pass on the status in another service's error", async () => {
    whenCalled(web.mock(Shop).order)
      .thenReject(Object.assign(new Error('secret'), { status: 401 }))
      .times(2);

    await web.as('shop:admin').post('/legacy/7').expect(500);
    await web.as('shop:read').get('/orders/7').expect(500);
  });
});

describe('a body parser in front of every route', () => {
  const web = webSlice(defineApp({ ...shopApp, middleware: () => [express.json()] }), OrderController);

  it('is named as the cause, since routes need the bytes', async () => {
    await web.as('shop:admin').patch('/orders/7').send({ note: 'a' }).expect(500);

    expect(JSON.stringify(web.logs)).toContain('A middleware has parsed');
  });
});
