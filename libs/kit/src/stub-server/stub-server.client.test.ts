import { anything, captor, stubServer } from '..';

describe('a stub server', () => {
  const server = stubServer();
  const other = stubServer();
  const get = (path: string, signal?: AbortSignal) => fetch(server.url + path, { signal });

  it('listens on this machine only', () => {
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  });

  it('tells requests apart by query, headers and body, in any order of keys', async () => {
    const body = captor<object>();
    server
      .on('POST', '/a', { query: { x: '1', y: '2' }, headers: { 'X-Mood': 'calm' } })
      .reply(500)
      .anyTimes();
    server
      .on('POST', '/a', { query: { x: '1', y: '2' }, headers: { 'X-Mood': 'keen' }, body: body.capture() })
      .reply(201, { ok: true });

    const reply = await fetch(`${server.url}/a?y=2&x=1`, {
      method: 'POST',
      headers: { 'x-mood': 'keen', 'content-type': 'application/json' },
      body: '{"n":1}',
    });

    expect([reply.status, await reply.json(), body.values]).toEqual([201, { ok: true }, [{ n: 1 }]]);
  });

  it('resets, cuts a body short and then answers late, in sequence', async () => {
    server.on('GET', '/a').reset().cutShort(200, 'a long body').replyAfter(5, 200, 'whole');

    await expect(get('/a')).rejects.toThrow('fetch failed');
    await expect(get('/a').then((reply) => reply.text())).rejects.toThrow(/terminated|fetch failed/);
    expect(await (await get('/a')).text()).toBe('whole');
  });

  it.each([
    ['9007199254740992', 9007199254740992, 9007199254740993n],
    ['9007199254740993', 9007199254740993n, 9007199254740992],
    ['9007199254740994', 9007199254740994n, 9007199254740995n],
    ['0.30000000000000001', anything(), 0.3],
  ])('tells %s from the number next to it', async (digits, same, other) => {
    server.on('POST', '/a', { body: { ids: [other] } }).never();
    server.on('POST', '/a', { body: { ids: [same] } }).reply(200, { id: 12345678901234567891n });

    const reply = await fetch(`${server.url}/a`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: `{"ids":[${digits}]}`,
    });

    expect(await reply.text()).toBe('{"id":12345678901234567891}');
  });

  it('answers late under fake timers too', async () => {
    server.on('GET', '/a').replyAfter(1, 204);
    jest.useFakeTimers({ doNotFake: ['nextTick', 'setImmediate', 'queueMicrotask'] });

    const reply = await get('/a').finally(() => jest.useRealTimers());

    expect(reply.status).toBe(204);
  });

  it('forwards what no stub matches', async () => {
    other.on('GET', '/b', { query: { c: 'd' } }).reply(418, 'tea');
    server.forwardTo(other.url);

    const reply = await get('/b?c=d');

    expect([reply.status, await reply.text()]).toEqual([418, 'tea']);
  });
});
