import { createHmac, generateKeyPairSync, sign } from 'node:crypto';
import { stubServer, webSlice } from '@strata/testing';
import { echoApp, EchoController } from '../../../app/test/echo-app';

const scope = 'echo:write';

describe('a route', () => {
  const web = webSlice(echoApp, EchoController);

  it('takes a token with its scope among others', async () => {
    await web.as('other:read', scope).post('/echoes').send({ word: 'a' }).expect(200);
  });

  it.each([
    ['another issuer', { iss: 'https://issuer.invalid' }],
    ['another audience', { aud: 'other' }],
    ['an audience that only contains ours', { aud: 'strata-staging' }],
    ['an audience that is part of ours', { aud: 'strat' }],
    ['a list of other audiences', { aud: ['other', 'strata-staging'] }],
    ['a past expiry', { exp: 1 }],
    ['no expiry', { exp: undefined }],
    ['a start in the future', { nbf: 9_999_999_999 }],
    ['no subject', { sub: undefined }],
    ['a null subject', { sub: null }],
    ['an empty subject', { sub: '' }],
    ['an object as its subject', { sub: {} }],
    ['a subject with NUL', { sub: 'a\0' }],
  ])('refuses a token with %s', async (_flaw, claims) => {
    await web
      .withClaims({ scope, ...claims })
      .post('/echoes')
      .send({ word: 'a' })
      .expect(401, /UNAUTHENTICATED/);
  });

  it.each([
    ['none', () => ''],
    ['HS256', (content: string) => createHmac('sha256', 'secret').update(content).digest('base64url')],
    ['ES256', signWithAnotherKey],
  ])('refuses valid claims that the issuer did not sign, under the algorithm %s', async (alg, signature) => {
    const valid = web.as(scope).post('/echoes');
    const claims = valid.get('Authorization').split('.')[1];
    const content = `${Buffer.from(JSON.stringify({ alg, kid: 'test' })).toString('base64url')}.${claims}`;

    await valid
      .set('Authorization', `Bearer ${content}.${signature(content)}`)
      .send({ word: 'a' })
      .expect(401);
  });

  it.each(['', 'Bearer', 'Bearer not.a.token', 'Basic YTpi'])(
    'refuses "Authorization: %s" before it reads the body',
    async (header) => {
      await web
        .anonymous()
        .post('/echoes')
        .set('Authorization', header)
        .type('json')
        .send('{')
        .expect(401)
        .expect('WWW-Authenticate', 'Bearer');
    },
  );

  it.each(['echo:read', 'echo:writer', 'other:write', ''])(
    'does not write for the scope "%s"',
    async (granted) => {
      await web
        .as(granted)
        .post('/echoes')
        .send({ word: 'a' })
        .expect(403, /lacks the scope echo:write/);
    },
  );

  it('does not read for the write scope', async () => {
    await web
      .as(scope)
      .get('/words/a')
      .expect(403, /lacks the scope echo:read/);
  });

  it.each(['/health/live', '/openapi.json', '/docs', '/docs/swagger-ui.css', '/docs/swagger-ui-bundle.js'])(
    'is open at %s',
    async (path) => {
      await web.anonymous().get(path).expect(200);
    },
  );

  function signWithAnotherKey(content: string) {
    const key = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey;
    return sign('sha256', Buffer.from(content), { key, dsaEncoding: 'ieee-p1363' }).toString('base64url');
  }
});

describe('a route whose issuer is down', () => {
  const issuer = stubServer('issuer');
  const web = webSlice(echoApp, EchoController, { settings: () => ({ JWKS_URL: `${issuer.url}/jwks` }) });

  it('asks the caller to try again, and does not blame the token', async () => {
    issuer.on('GET', '/jwks').reply(500);

    await web
      .as(scope)
      .post('/echoes')
      .send({ word: 'a' })
      .expect(503, /UPSTREAM_UNAVAILABLE/);
  });
});
