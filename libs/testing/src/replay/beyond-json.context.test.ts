import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startTestAgain } from '@strata/kit/core/lifecycle';
import { readTraces, type Exchange } from '@strata/traces/internal';
import { Webhook } from 'standardwebhooks';
import { parcelsApp, WEBHOOK_SECRET } from '../../test/parcels-app';
import { fullContext } from '..';
import { Player } from './player';
import { differences, requireSameTrace } from './verdict';

describe('recording and then replaying', () => {
  const folder = mkdtempSync(join(tmpdir(), 'strata-replay-'));
  let recording: { TRACE_DIR: string; COURIER_API_KEY: string } | undefined;
  beforeEach(() => {
    recording = { TRACE_DIR: mkdtempSync(join(folder, 'case-')), COURIER_API_KEY: 'live-key-1234' };
  });
  const app = fullContext(parcelsApp, {
    settings: () => ({ COURIER_API_KEY: 'another', WEBHOOK_SECRET, ...recording }),
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  it("keeps an upstream's API key out of the trace, even where a reply quotes it", async () => {
    app
      .stub('courier')
      .on('GET', '/status')
      .reply(200, '"sent"', { 'X-Note': 'signed in with live-key-1234' });
    await app.as('parcels:read').get('/status').expect(200);

    const traces = await recorded();

    expect(JSON.stringify(traces)).not.toContain('live-key');
    expect(traces[0]![1]!.request.headers).toContainEqual(['X-Shop', 'REDACTED']);
    expect(await replayed(traces)).toEqual([]);
  });

  it('holds a short stream whole, and says that a long one or a broken one is missing', async () => {
    const reader = app.as('parcels:read');
    await reader.get('/list?count=3').expect(200);
    await reader.get('/list?count=6000').expect(200);
    await expect(fetchAll('/list?count=300&fails=true')).rejects.toThrow();
    const warn = jest.spyOn(console, 'warn').mockImplementation();

    const traces = await recorded();
    requireSameTrace('list.har', await replayed(traces), '');

    expect(traces.map(([served]) => served!.response)).toMatchObject([
      { status: 200, body: expect.stringMatching(/^0,x+\n1,x+\n2,x+\n$/) },
      { status: 200, body: '[left out: this body is larger than 5 MB]' },
      { status: 0, failure: 'reset' },
    ]);
    expect(warn.mock.calls).toEqual([[expect.stringContaining('1 acceptable')]]);
    warn.mockRestore();
  });

  it('sends an upload again, and signs a webhook about the new id', async () => {
    const { id } = (await handIn()).body;
    const [payload, now] = [JSON.stringify({ id }), new Date()];
    const signature = new Webhook(WEBHOOK_SECRET).sign('m1', now, payload);
    const headers = { 'webhook-id': 'm1', 'webhook-timestamp': String(Math.floor(+now / 1000)) };
    const webhook = (signed: string) =>
      app
        .anonymous()
        .post('/webhooks')
        .set(headers)
        .set('webhook-signature', signed)
        .type('json')
        .send(payload);
    await webhook(signature).expect(204);
    await webhook('v1,wrong').expect(401);

    const traces = await recorded();
    const longAgo = traces.map(([served]) => [{ ...served!, startedAt: '2020-01-01T00:00:00.000Z' }]);

    expect(JSON.stringify(traces)).not.toContain(signature);
    expect(await replayed(longAgo)).toEqual([]);
  });

  it('follows the caller, an ETag, and an id that an older file left unredacted', async () => {
    const { body, headers } = await handIn();
    const token = app.borrowed('sign').context.issuer.sign({ sub: 'ada', scope: 'parcels:pickup' });
    await app
      .anonymous()
      .post(`/pickups/${body.pickupToken}`)
      .set({ Authorization: `Bearer ${token}`, 'If-Match': headers.etag! })
      .expect(200, { by: 'ada', isRight: true });

    const [[first], second] = (await recorded()) as [[Exchange], Exchange[]];
    const older = { ...first, response: { ...first.response, body: JSON.stringify(body) } };

    expect(first.response.body).toContain('"pickupToken":"REDACTED"');
    expect(await replayed([[older], second])).toEqual([]);
  });

  function handIn() {
    return app
      .anonymous()
      .post('/parcels')
      .attach('photo', Buffer.from([0xff, 0, 0x80]), 'a.png')
      .expect(201);
  }

  async function fetchAll(path: string) {
    const token = app.borrowed('sign').context.issuer.sign({ scope: 'parcels:read' });
    return (await fetch(app.url + path, { headers: { Authorization: `Bearer ${token}` } })).text();
  }

  /** Stops the app, which waits for its traces, and starts one that does not record. */
  async function recorded() {
    const { TRACE_DIR } = recording!;
    app.dirty();
    recording = undefined;
    await startTestAgain();
    return readTraces(TRACE_DIR).map(({ exchanges }) => exchanges);
  }

  async function replayed(traces: (readonly Exchange[])[]) {
    const player = new Player(app);
    const diffs = [];
    for (const trace of traces) diffs.push(...differences(trace, await player.play(trace), player.redacted));
    return diffs;
  }
});
