import { clientsUnderTest, READ, THING } from '../test/client-under-test';

describe('what a call sends', () => {
  const { server, issuer, newClient } = clientsUnderTest();

  beforeEach(() => {
    issuer.on('POST', '/token').reply(200, { access_token: 'a' });
  });

  it.each([
    ['GET', {}],
    ['POST', {}],
    ['PUT', {}],
    ['PATCH', {}],
    ['DELETE', {}],
    ['DELETE', { 'transfer-encoding': 'chunked' }],
  ] as const)('includes the body of a %s with the headers %j', async (method, headers) => {
    server.on(method, '/things').reply(200, THING);

    await newClient().call({ ...READ, method, headers, body: { name: 'Zoë' } });

    expect(server.requests).toMatchObject([{ body: { name: 'Zoë' } }]);
  });

  it.each([
    [{}, 'strata'],
    [{ 'user-agent': 'till/2' }, 'till/2'],
  ])('with the headers %j has the User-Agent %s', async (headers, agent) => {
    server.on('GET', '/things').reply(200, THING);

    await newClient().call({ ...READ, headers });

    expect(server.requests).toMatchObject([{ headers: { 'user-agent': agent } }]);
    expect(issuer.requests).toMatchObject([{ headers: { 'user-agent': 'strata' } }]);
  });
});
