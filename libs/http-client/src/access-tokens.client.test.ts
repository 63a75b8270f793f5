import { TestClock } from '@strata/kit';
import { clientsUnderTest, READ, THING, WRITE } from '../test/client-under-test';
import { AccessTokens } from './access-tokens';
import { Wire } from './wire';

describe('access tokens', () => {
  const { server, issuer, newClient } = clientsUnderTest();
  const tokens = () => issuer.on('POST', '/token');
  const token = (name: string) => ({ access_token: name, expires_in: 100 });
  const withToken = (name: string, method = 'GET') =>
    server.on(method, '/things', { headers: { Authorization: `Bearer ${name}` } });

  it('are fetched once for many calls at once, with the credentials as a form', async () => {
    const form = {
      grant_type: 'client_credentials',
      client_id: 'us',
      client_secret: 's&cret',
      scope: 'shop:read',
    };
    issuer.on('POST', '/token', { body: form }).reply(200, token('a'));
    withToken('a').reply(200, THING).times(6);
    const client = newClient();

    await Promise.all(Array.from({ length: 5 }, () => client.call(READ)));

    expect(await client.call(READ)).toMatchObject({ kind: 'answered' });
  });

  it('can be fetched with HTTP Basic and more parameters, and no secret in the form', async () => {
    const body = { grant_type: 'client_credentials', audience: 'https://shop.test/' };
    const headers = { Authorization: `Basic ${btoa('us:s%26cret')}` };
    issuer.on('POST', '/token', { body, headers }).reply(200, token('a'));
    withToken('a').reply(200, THING);
    const credentials = {
      tokenUrl: `${issuer.url}/token`,
      clientId: 'us',
      clientSecret: 's&cret',
      clientAuth: 'basic',
      parameters: [['audience', 'https://shop.test/']],
    } as const;

    expect(await newClient({ credentials }).call(READ)).toMatchObject({ kind: 'answered' });
  });

  it('are renewed shortly before they expire', async () => {
    const clock = new TestClock();
    tokens().reply(200, token('a')).reply(200, token('b'));
    withToken('a').reply(200, THING).times(2);
    withToken('b').reply(200, THING);
    const client = newClient({ clock });

    for (const seconds of [0, 89, 1]) {
      clock.advance({ seconds });
      expect(await client.call(READ)).toMatchObject({ kind: 'answered' });
    }
  });

  it('are renewed once for all the calls that a 401 refused, even those without a key', async () => {
    tokens().reply(200, token('a')).reply(200, token('b'));
    withToken('a', 'POST').reply(401).times(3);
    withToken('b', 'POST').reply(200, THING).times(3);
    const client = newClient();

    const outcomes = await Promise.all([client.call(WRITE), client.call(WRITE), client.call(WRITE)]);

    expect(outcomes).toMatchObject(Array(3).fill({ kind: 'answered', retries: 0 }));
  });

  it('are not renewed again after a second 401', async () => {
    tokens().reply(200, token('a')).times(2);
    withToken('a').reply(401).times(2);

    expect(await newClient().call(READ)).toMatchObject({
      kind: 'violated',
      reason: expect.stringContaining('401'),
    });
  });

  it('leave nothing in doubt when the issuer is down, and are asked for again by the next call', async () => {
    tokens().reset().reply(200, token('a'));
    withToken('a', 'POST').reply(200, THING);
    const client = newClient();

    expect(await client.call(WRITE)).toMatchObject({
      kind: 'unavailable',
      upstream: 'the token issuer for shop',
    });
    expect(await client.call(WRITE)).toMatchObject({ kind: 'answered' });
  });

  it('still reach the others when the caller who asked first runs out of time', async () => {
    tokens().reply(200, token('a'));
    const wire = new Wire(1000);
    const credentials = { tokenUrl: `${issuer.url}/token`, clientId: 'us', clientSecret: 'secret' };
    const shared = new AccessTokens(wire, {
      name: 'shop',
      credentials,
      timeoutMs: 20_000,
      clock: new TestClock(),
    });
    const [first, second] = [new AbortController(), new AbortController()];

    const asked = Promise.all([shared.get(first.signal), shared.get(second.signal)]).finally(() =>
      wire.close(),
    );
    first.abort();

    expect(await asked).toEqual([expect.objectContaining({ kind: 'unavailable' }), 'a']);
  });

  it('count towards the deadline', async () => {
    tokens().hang().anyTimes();

    expect(await newClient({ timeoutMs: 50 }).call(READ)).toMatchObject({
      kind: 'unavailable',
      reason: 'no reply before the deadline',
    });
  });

  it.each([
    [
      401,
      { error: 'invalid_client', error_description: 's&cret is wrong' },
      'violated',
      'with the OAuth error invalid_client',
    ],
    [
      503,
      { error: 'temporarily_unavailable' },
      'unavailable',
      'with the OAuth error temporarily_unavailable',
    ],
    [400, { error: 'not\na name' }, 'violated', 'without an error code'],
  ])('say why the issuer answered %i, and quote no more than a name', async (status, body, kind, why) => {
    tokens().reply(status, body);

    expect(await newClient().call(WRITE)).toEqual({
      kind,
      upstream: 'the token issuer for shop',
      reason: `it answered ${status} ${why}`,
    });
  });

  it('are refused if they could not be a header', async () => {
    tokens().reply(200, token('a\r\nX-Evil: 1'));

    expect(await newClient().call(READ)).toMatchObject({ kind: 'violated' });
  });

  it('do not follow a redirect', async () => {
    tokens().reply(200, token('a'));
    withToken('a').reply(307, undefined, { Location: `${issuer.url}/elsewhere` });

    expect(await newClient().call(READ)).toMatchObject({ kind: 'violated' });
    expect(issuer.requests.map(({ path }) => path)).toEqual(['/token']);
  });
});
