import { webSlice, whenCalled } from '@strata/testing';
import { echoApp, EchoController } from '../../../app/test/echo-app';
import { OrderController, Shop, shopApp } from '../../../app/test/shop-app';

const scope = 'echo:write';
const okta = { scp: ['openid', scope] };
const entraApp = { roles: [scope] };
const entraUser = { scp: `profile ${scope}` };
const cognito = {
  aud: undefined,
  token_use: 'access',
  client_id: 'shop',
  scope: `https://api.example/${scope}`,
};

function statusUnder(settings: Record<string, string>) {
  const web = webSlice(echoApp, EchoController, { settings });
  return async (claims: Record<string, unknown>) =>
    (await web.withClaims(claims).post('/echoes').send({ word: 'a' })).status;
}

describe('an app with no issuer settings', () => {
  const statusFor = statusUnder({});
  const inSeconds = (seconds: number) => Math.floor(Date.now() / 1000) + seconds;

  it.each([
    [okta, 403],
    [entraApp, 403],
    [{ scope: [scope] }, 403],
    [{ ...cognito, scope }, 401],
    [{ scope, aud: ['other', 'strata'] }, 200],
  ])('answers the claims %j with %i', async (claims, status) => {
    expect(await statusFor(claims)).toBe(status);
  });

  it('allows for clock skew before a token starts, and none after it ends', async () => {
    expect(await statusFor({ scope, nbf: inSeconds(25) })).toBe(200);
    expect(await statusFor({ scope, nbf: inSeconds(120) })).toBe(401);
    expect(await statusFor({ scope, exp: inSeconds(-1) })).toBe(401);
  });
});

describe('an app that is told which claims hold scopes', () => {
  const statusFor = statusUnder({ JWT_SCOPE_CLAIMS: 'scp, roles' });

  it.each([
    [okta, 200],
    [entraApp, 200],
    [entraUser, 200],
    [{ scope }, 403],
    [{ roles: [`not ${scope}`, [scope], 7] }, 403],
  ])('answers the claims %j with %i', async (claims, status) => {
    expect(await statusFor(claims)).toBe(status);
  });
});

describe('an app that is set up for Cognito', () => {
  const statusFor = statusUnder({
    JWT_CLIENTS_WITHOUT_AUD: 'till,shop',
    JWT_SCOPE_PREFIX: 'https://api.example/',
  });

  it.each([
    ['an access token from a listed client', {}, 200],
    ['another client', { client_id: 'other' }, 401],
    ['an ID token', { token_use: 'id' }, 401],
    ['a token for another audience', { aud: 'other' }, 401],
    ["another server's scope", { scope: `https://other.example/${scope}` }, 403],
    ['a scope without the prefix', { scope }, 403],
  ])('answers %s', async (_case, claims, status) => {
    expect(await statusFor({ ...cognito, ...claims })).toBe(status);
  });
});

describe('an app that is told which claims name the caller', () => {
  const web = webSlice(shopApp, OrderController, { settings: { JWT_SUBJECT_CLAIMS: 'uid, sub' } });
  const readAs = (claims: object) => web.withClaims({ scope: 'shop:own', ...claims }).get('/orders/7');

  it.each([
    [{ uid: '00u1', sub: 'ada@example.test' }, 200],
    [{ uid: '00u1', sub: undefined }, 200],
    [{ uid: '00u2', sub: '00u1' }, 404],
    [{ sub: '00u1' }, 200],
  ])('answers %j with %i for an order of 00u1', async (claims, status) => {
    whenCalled(web.mock(Shop).order).thenResolve({ id: '7', owner: '00u1', note: '' });

    await readAs(claims).expect(status);
  });

  it.each([
    [{ uid: '' }, 'unexpected "uid" claim value'],
    [{ uid: null }, 'unexpected "uid" claim value'],
    [{ uid: ['00u1'] }, 'unexpected "uid" claim value'],
    [{ sub: undefined }, 'missing required "uid" or "sub" claim'],
  ])('refuses %j', async (claims, reason) => {
    const { body } = await readAs(claims).expect(401);

    expect(body.detail).toContain(reason);
  });
});

describe('an app that never reads `sub`', () => {
  const web = webSlice(shopApp, OrderController, { settings: { JWT_SUBJECT_CLAIMS: 'uid' } });

  it("takes the kit's tokens all the same", async () => {
    whenCalled(web.mock(Shop).order).thenResolve({ id: '7', owner: 'ada', note: '' });

    await web.withClaims({ scope: 'shop:own', sub: 'ada' }).get('/orders/7').expect(200);
  });
});
