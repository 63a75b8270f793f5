import { EventEmitter, once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import { connect } from 'node:net';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { defineApp } from '@strata/app';
import { webSlice } from '@strata/testing';
import { noContent, requireScope, route } from '@strata/web';
import express, { Router, type RequestHandler } from 'express';
import { injectable } from 'inversify';
import { z } from 'zod';

const handled: unknown[] = [];
const steps = new EventEmitter();

/** Not `once`, which would throw the request's error. */
const closed = (request: IncomingMessage) => new Promise((resolve) => request.socket.once('close', resolve));

const put = (path: string, body: z.ZodType, verify = async () => true) =>
  route({
    method: 'put',
    path,
    summary: 'Note the body',
    access: { verify },
    body,
    replies: { 204: noContent },
    handle: async (request) => ({ status: 204, body: void handled.push(request.body) }),
  });

@injectable()
class Bodies {
  private readonly preferences = z.object({ newsletter: z.boolean().default(true) });

  readonly routes = [
    put('/json', this.preferences),
    put('/raw', z.file()),
    put('/form', z.object({ file: z.file().optional() })),
    put('/verified', this.preferences, async () => {
      steps.emit('verifying');
      await once(steps, 'left');
      return true;
    }),
  ];
}

const waitIfAsked: RequestHandler = async (request, _response, next) => {
  if ('wait' in request.query) await closed(request);
  if ('drain' in request.query) await once(request, 'data');
  next();
};

const leaveNow: RequestHandler = (request, _response, next) => {
  next();
  request.socket.destroy();
};

const noteBody: RequestHandler = (request, response) => {
  handled.push(request.body);
  response.end();
};

const routers = Router()
  .put('/router', express.json(), noteBody)
  .put('/scoped', leaveNow, requireScope('bodies:write'), express.json(), noteBody);

const noteError: express.ErrorRequestHandler = (error, _request, _response, next) => {
  steps.emit('refused', error);
  next(error);
};

const app = defineApp({
  name: 'bodies',
  controllers: [Bodies],
  application() {},
  middleware: () => [waitIfAsked, routers.use(noteError)],
});

describe('a body that does not arrive whole', () => {
  const web = webSlice(app, Bodies);
  const JSON_BODY = Buffer.from('{"newsletter":false}');
  const FORM = Buffer.from(
    '--b\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\na\r\n--b--',
  );
  const BODIES = [
    ['/json', 'application/json', JSON_BODY],
    ['/json', 'application/json\r\nContent-Encoding: gzip', gzipSync(JSON_BODY)],
    ['/raw', 'image/png', Buffer.from('a logo')],
    ['/form', 'multipart/form-data; boundary=b', FORM],
    ['/router', 'application/json', JSON_BODY],
  ] as const;

  beforeEach(() => {
    handled.length = 0;
  });

  /** Returns once the app has done all that follows from the closed connection. */
  async function sendAndLeave(
    path: string,
    head: string,
    bytes: Buffer | string,
    stayUntil?: Promise<unknown>,
  ) {
    const { server, url } = web.borrowed('server').context.http!;
    const caller = connect(Number(new URL(url).port), '127.0.0.1');
    caller.write(`PUT ${path} HTTP/1.1\r\nHost: a\r\nContent-Type: ${head}\r\n\r\n`);
    caller.write(bytes);
    const [request] = await once(server, 'request');
    await stayUntil;
    caller.destroy();
    await closed(request);
    steps.emit('left');
    await nextTurn();
  }

  describe.each(BODIES)('to %s as %j', (path, type, bytes) => {
    const sized = `${type}\r\nContent-Length: ${bytes.length}`;
    const chunked = `${type}\r\nTransfer-Encoding: chunked`;
    const chunk = Buffer.concat([
      Buffer.from(`${bytes.length.toString(16)}\r\n`),
      bytes,
      Buffer.from('\r\n'),
    ]);

    it.each([
      ['while a middleware waits', '?wait', sized, bytes],
      ['in chunks, while a middleware waits', '?wait', chunked, chunk],
      ['before the first byte', '', sized, ''],
      ['before the last byte', '', sized, bytes.subarray(0, -1)],
      ['before the closing chunk', '', chunked, chunk],
    ])('reaches no handler if the caller leaves %s', async (_moment, query, head, sent) => {
      await sendAndLeave(path + query, head, sent);

      expect(handled).toEqual([]);
    });
  });

  it("reaches no router's handler if the connection ends while the token is checked", async () => {
    const refused = once(steps, 'refused');

    await expect(web.as('bodies:write').put('/scoped').send({ newsletter: false })).rejects.toThrow();

    expect(await refused).toMatchObject([{ message: 'The caller left before the body was read.' }]);
    expect(handled).toEqual([]);
  });

  it('is whole after all if the caller leaves during `verify`', async () => {
    const head = `application/json\r\nContent-Length: ${JSON_BODY.length}`;

    await sendAndLeave('/verified', head, JSON_BODY, once(steps, 'verifying'));

    expect(handled).toEqual([{ newsletter: false }]);
  });

  it('is blamed on a middleware that has read from it', async () => {
    await web.anonymous().put('/json?drain').send({ newsletter: false }).expect(500);

    expect(JSON.stringify(web.logs)).toContain('A middleware has read');
    expect(handled).toEqual([]);
  });
});
