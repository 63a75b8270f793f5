import { createLocalJWKSet, decodeJwt, jwtVerify } from 'jose';
import { DEMO_CLIENT, runningSandbox } from '../test/running-sandbox';
import { optionsFrom } from './settings';

describe('POST /oauth/token', () => {
  const sandbox = runningSandbox(() => ({ apps: [{ name: 'bank', url: 'http://127.0.0.1:3001' }] }));

  it('issues a token with every scope, which the published key verifies', async () => {
    const { body } = await askForToken(DEMO_CLIENT).expect(200);

    const { payload } = await jwtVerify(body.access_token, createLocalJWKSet(await publishedKeys()));
    expect(payload).toMatchObject({
      iss: sandbox.url(),
      aud: 'strata',
      sub: 'demo',
      scope: 'bank:read bank:write',
    });
    expect(payload.exp! - payload.iat!).toBe(body.expires_in);
  });

  it('takes HTTP Basic, and grants only the scopes asked for', async () => {
    const response = await askForToken({ grant_type: 'client_credentials', scope: 'bank:read' }).auth(
      'demo',
      'demo',
    );

    expect(response.body).toMatchObject({ token_type: 'Bearer', scope: 'bank:read' });
  });

  it('has a second client, which is another caller', async () => {
    const { body } = await askForToken({ ...DEMO_CLIENT, client_id: 'demo2', client_secret: 'demo2' });

    expect(decodeJwt(body.access_token)).toMatchObject({ sub: 'demo2', scope: 'bank:read bank:write' });
  });

  it('puts the token first, where the command that npm start prints cuts it out', async () => {
    const { text, body } = await askForToken(DEMO_CLIENT);

    expect(text.split('"')[3]).toBe(body.access_token);
  });

  it.each([
    [{ client_secret: 'demo2' }, 401, 'INVALID_CLIENT'],
    [{ client_id: 'other', client_secret: 'other' }, 401, 'INVALID_CLIENT'],
    [{ scope: 'bank:read book:read' }, 400, 'INVALID_SCOPE'],
    [{ grant_type: 'password' }, 400, 'UNSUPPORTED_GRANT_TYPE'],
  ])('refuses %j', async (change, status, code) => {
    const response = await askForToken({ ...DEMO_CLIENT, ...change }).expect(status);

    expect(response.body).toEqual({
      code,
      message: expect.any(String),
      error: code.toLowerCase(),
      error_description: response.body.message,
    });
  });

  it('lets a page on another port ask', async () => {
    await sandbox
      .anonymous()
      .options('/oauth/token')
      .set('Access-Control-Request-Headers', 'Authorization')
      .expect(204)
      .expect('Access-Control-Allow-Headers', /Authorization/);
    await askForToken(DEMO_CLIENT).expect('Access-Control-Allow-Origin', '*');
  });

  it('signs under a new key id after a restart, and refuses the old tokens', async () => {
    const before = await publishedKeys();
    const { body } = await askForToken(DEMO_CLIENT);

    await sandbox.restart();

    expect((await publishedKeys()).keys[0].kid).not.toBe(before.keys[0].kid);
    await sandbox.anonymous().get('/api/payments').auth(body.access_token, { type: 'bearer' }).expect(401);
  });

  function askForToken(form: object) {
    return sandbox.anonymous().post('/oauth/token').type('form').send(form);
  }

  async function publishedKeys() {
    return (await sandbox.anonymous().get('/.well-known/jwks.json')).body;
  }
});

describe('a sandbox beside apps that read the caller from other claims', () => {
  const { subjectClaims } = optionsFrom({ JWT_SUBJECT_CLAIMS: 'uid, cid' });
  const sandbox = runningSandbox(() => ({ subjectClaims }));

  it("puts the client's id in those too", async () => {
    const { body } = await sandbox.anonymous().post('/oauth/token').type('form').send(DEMO_CLIENT);

    expect(decodeJwt(body.access_token)).toMatchObject({ sub: 'demo', uid: 'demo', cid: 'demo' });
  });
});
