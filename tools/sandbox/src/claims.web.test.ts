import { decodeJwt } from 'jose';
import { DEMO_CLIENT, runningSandbox } from '../test/running-sandbox';
import { optionsFrom } from './settings';

const { claims } = optionsFrom({
  SANDBOX_CLAIMS: '{"demo":{"tenant":"acme","plan":"free"}}',
});
const sandbox = runningSandbox(() => ({ claims }));
const askForToken = (form: object) =>
  sandbox
    .anonymous()
    .post('/oauth/token')
    .type('form')
    .send({ ...DEMO_CLIENT, ...form });

it("gives a token its client's claims, and those that the request adds or replaces", async () => {
  const { body } = await askForToken({ claims: '{"tenant":"globex","roles":["admin"]}' });

  expect(decodeJwt(body.access_token)).toMatchObject({
    sub: 'demo',
    tenant: 'globex',
    plan: 'free',
    roles: ['admin'],
  });
});

it.each([
  ['tenant=acme', 'must be JSON'],
  ['[]', 'must be a JSON object'],
  ['{"exp":1}', 'must leave iss, aud, iat, exp, scope to the sandbox'],
])('refuses the claims %s', async (given, message) => {
  const { status, body } = await askForToken({ claims: given });

  expect([status, body.message]).toEqual([400, expect.stringContaining(message)]);
});

it('refuses claims for a client that it does not have', () => {
  expect(() => optionsFrom({ SANDBOX_CLAIMS: '{"acme":{}}' })).toThrow('only the keys demo and demo2');
});
