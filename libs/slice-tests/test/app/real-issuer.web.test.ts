import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { webSlice, whenCalled } from '@strata/testing';
import { OrderController, Shop, shopApp } from '../../../app/test/shop-app';

describe('an app that trusts oidc-provider', () => {
  const client = { client_id: 'till', client_secret: 'secret' };
  let issuer: Worker;
  let issuerUrl: string;

  beforeAll(async () => {
    const workerData = [{ ...client, token_endpoint_auth_method: 'client_secret_post' }];
    const program = join(__dirname, '../../../http-client/test/real-issuer.mjs');
    issuer = new Worker(program, { workerData, stdout: true, stderr: true });
    issuerUrl = `http://127.0.0.1:${(await once(issuer, 'message'))[0].port}`;
  });
  afterAll(() => issuer.terminate());

  const web = webSlice(shopApp, OrderController, {
    settings: () => ({
      JWT_ISSUER: 'http://issuer.test',
      JWT_AUDIENCE: 'https://shop.test/',
      JWKS_URL: `${issuerUrl}/jwks`,
    }),
  });

  it('takes its token for this app, and not its token for another', async () => {
    whenCalled(web.mock(Shop).order).thenResolve({ id: '7', owner: 'ada', note: 'Ring twice' });

    expect(await statusWithTokenFor('https://shop.test/')).toBe(200);
    expect(await statusWithTokenFor('https://other.test/')).toBe(401);
  });

  async function statusWithTokenFor(resource: string) {
    const body = new URLSearchParams({
      ...client,
      grant_type: 'client_credentials',
      scope: 'shop:read',
      resource,
    });
    const granted = await fetch(`${issuerUrl}/token`, { method: 'POST', body });
    const { access_token: token } = (await granted.json()) as { access_token: string };
    expect(granted.status).toBe(200);
    return (await web.anonymous().get('/orders/7').auth(token, { type: 'bearer' })).status;
  }
});
