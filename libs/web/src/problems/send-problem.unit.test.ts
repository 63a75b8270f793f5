import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { connect, type AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { answerUnparsableRequest } from './send-problem';

describe('a request that Node cannot read', () => {
  const CHUNKED = 'POST / HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\n';
  const LONG = 'a'.repeat(17_000);
  let server: Server;

  afterEach(() => once(server.close(), 'close'));

  async function callerOf(created: Server) {
    server = created.on('clientError', answerUnparsableRequest);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return connect((server.address() as AddressInfo).port, '127.0.0.1');
  }

  it.each([
    [400, 'MALFORMED_REQUEST', 'not HTTP\r\n\r\n'],
    [413, 'BODY_TOO_LARGE', `${CHUNKED}1;${LONG}\r\n`],
    [431, 'HEADERS_TOO_LARGE', `GET / HTTP/1.1\r\nCookie: ${LONG}\r\n\r\n`],
  ])('gets %i %s', async (status, code, sent) => {
    const caller = await callerOf(createServer());

    caller.write(sent);

    expect(await text(caller)).toMatch(new RegExp(`^HTTP/1.1 ${status} .*"code":"${code}"`, 's'));
  });

  it.each(['GET / HTTP/1.1\r\n', CHUNKED])('gets 408 if it stalls after %j', async (sent) => {
    const caller = await callerOf(createServer({ requestTimeout: 50, connectionsCheckingInterval: 10 }));

    caller.write(sent);

    expect(await text(caller)).toMatch(/^HTTP\/1.1 408 Request Timeout.*"code":"REQUEST_TIMEOUT"/s);
  });

  it('gets no answer in the middle of a reply', async () => {
    const caller = await callerOf(createServer((_request, response) => response.write('half')));
    caller.write(CHUNKED);
    await once(caller, 'readable');

    caller.write('no chunk\r\n');

    expect(await text(caller)).toMatch(/^HTTP\/1.1 200 .*half\r\n$/s);
  });
});
