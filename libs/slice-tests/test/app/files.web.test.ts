import { EventEmitter, once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';
import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { DomainError } from '@strata/domain';
import { webSlice, whenCalled } from '@strata/testing';
import { FileController, Shop, shopApp } from '../../../app/test/shop-app';

const web = webSlice(shopApp, FileController);

describe('a raw body', () => {
  const put = (bytes: Buffer, type = 'image/png') => web.as('shop:write').put('/logo').type(type).send(bytes);

  it('arrives byte for byte, and can be answered so', async () => {
    const bytes = Buffer.from([0, 0xff, 0xfe, 0x80]);

    await put(bytes, 'Image/JPEG; q=1').expect(200, bytes).expect('Content-Type', 'image/jpeg');
  });

  it('has a limit and media types of its own', async () => {
    await put(Buffer.alloc(200_000)).expect(200);
    await put(Buffer.alloc(200_001)).expect(413, /larger than 200000 bytes/);
    await put(Buffer.alloc(1), 'image/gif').expect(415, /image\/png or image\/jpeg/);
    await put(Buffer.alloc(0)).expect(422, /"field":"body"/);
  });
});

describe('an upload', () => {
  const post = () => web.as('shop:write').post('/receipts');
  const form = (bytes: Buffer, filename = 'a.pdf') =>
    post().field('note', ' Café ').attach('scans', bytes, filename);

  it('gives its fields and files to their schemas', async () => {
    await form(Buffer.from([0, 0xff]), 'reçu.pdf').expect(201, {
      note: 'Café',
      scans: [{ name: 'reçu.pdf', type: 'application/pdf', hex: '00ff' }],
    });
  });

  it('keeps the order of files, and none of their folders', async () => {
    const { body } = await form(Buffer.alloc(0)).attach('scans', Buffer.from('b'), {
      filepath: '../../b.pdf',
      filename: 'b.pdf',
    } as { filename: string });

    expect(body.scans).toMatchObject([{ name: 'a.pdf' }, { name: 'b.pdf' }]);
  });

  it('names what is wrong with it', async () => {
    await form(Buffer.alloc(1001)).expect(422, /"field":"scans.0"/);
    await form(Buffer.alloc(1), 'a.png').expect(422, /"field":"scans.0"/);
    await form(Buffer.alloc(1))
      .field('note', 'again')
      .expect(422, /"field":"note"/);
    await form(Buffer.alloc(1))
      .field('other', 'a')
      .expect(422, /"field":"other"/);
    await form(Buffer.alloc(5000)).expect(413);
    await post()
      .send({ note: 'a' })
      .expect(415, /multipart\/form-data/);
  });

  it.each([
    ['no boundary', '', 'a'],
    ['a broken head', '; boundary=b', '--b\r\n: :\r\n\r\na\r\n--b\r\n: :\r\n\r\na\r\n--b--'],
    [
      'a file cut short',
      '; boundary=b',
      '--b\r\nContent-Disposition: form-data; name="scans"; filename="a"\r\n\r\nab',
    ],
  ])('is malformed with %s', async (_flaw, parameter, body) => {
    await post()
      .set('Content-Type', `multipart/form-data${parameter}`)
      .send(body)
      .expect(400, /MALFORMED_REQUEST/);
  });
});

describe('a streamed reply', () => {
  it('is sent as a named file', async () => {
    reportIs(async function* () {
      yield 'é,';
      yield Buffer.from('b');
    });

    await report()
      .expect(200, 'é,b')
      .expect('Content-Type', 'text/csv; charset=utf-8')
      .expect('Content-Disposition', /^attachment; .*orders%20%E2%82%AC\.csv$/);
  });

  it('is a whole problem when its source fails before the first piece', async () => {
    reportIs(async function* () {
      yield await Promise.reject(new DomainError('NO_ORDERS', 'There are none.'));
    });

    const { headers } = await report().expect(404, /NO_ORDERS/);

    expect(headers).not.toHaveProperty('content-disposition');
  });

  it('is aborted, and logged, when its source fails midway', async () => {
    const source = begunStream();
    const reply = await open();

    source.destroy(new Error('The disk is gone'));

    await expect(text(reply)).rejects.toThrow('aborted');
    expect(web.logs).toContainEqual(
      expect.objectContaining({ level: 'error', msg: 'A reply failed midway' }),
    );
  });

  it('stops a source that is waiting when the caller leaves', async () => {
    const source = begunStream();

    (await open()).destroy();

    await once(source, 'close');
    expect(web.logs.filter(({ level }) => level === 'error')).toEqual([]);
  });

  it('is made no faster than the caller reads, and no further once the caller has left', async () => {
    const progress = new EventEmitter();
    const megabyte = Buffer.alloc(1_000_000);
    reportIs(async function* () {
      let made = 0;
      try {
        for (; made < 500; made++) yield megabyte;
      } finally {
        progress.emit('stopped', made);
      }
    });
    const stopped = once(progress, 'stopped');

    (await open()).destroy();

    // The sockets' buffers hold a few.
    expect((await stopped)[0]).toBeLessThan(100);
  });

  it('gives HEAD its head, and stops the source', async () => {
    const source = begunStream();

    await web.as('shop:read').head('/report').expect(200).expect('Content-Type', /csv/);

    expect(source.destroyed).toBe(true);
  });

  function report() {
    return web.as('shop:read').get('/report');
  }

  function reportIs(source: Shop['report']) {
    whenCalled(web.mock(Shop).report).thenAnswer(source);
  }

  function begunStream() {
    const source = new PassThrough();
    source.write('a');
    reportIs(() => source);
    return source;
  }

  /** supertest would read the whole reply. */
  function open() {
    const token = web.borrowed('a token').context.issuer.sign({ scope: 'shop:read' });
    return new Promise<IncomingMessage>((resolve, reject) => {
      get(`${web.url}/report`, { headers: { Authorization: `Bearer ${token}` } }, resolve).on(
        'error',
        reject,
      );
    });
  }
});
