import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fullContext } from '@strata/testing';
import { readTraces } from '@strata/traces/internal';
import { echoApp } from '../../../app/test/echo-app';

describe('with TRACE_DIR set', () => {
  let folder: string;
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'strata-recorder-'));
  });
  const app = fullContext(echoApp, {
    settings: () => ({ TRACE_DIR: join(folder, 'traces'), TRACE_REDACT: 'owner, iban' }),
  });
  afterEach(() => rmSync(folder, { recursive: true }));

  it('writes the request and then each attempt, but no token call and no probe', async () => {
    dictionary('a').reset().reply(200, { meaning: 'first' });

    await app.anonymous().get('/health/ready').expect(200);
    await app.as('echo:read').get('/words/a').expect(200);

    expect(await recorded()).toMatchObject([
      [
        {
          request: { method: 'GET', url: `${app.url}/words/a` },
          response: { status: 200, body: '{"meaning":"first"}' },
        },
        {
          request: { url: `${app.stub('dictionary').url}/words/a` },
          response: { status: 0, failure: 'reset' },
        },
        { response: { status: 200, body: '{"meaning":"first"}' } },
      ],
    ]);
  });

  it('keeps concurrent requests apart', async () => {
    const words = Array.from({ length: 12 }, (_, index) => `w${index}`);
    for (const word of words) dictionary(word).reply(503).reply(200, { meaning: word });

    await Promise.all(words.map((word) => app.as('echo:read').get(`/words/${word}`).expect(200)));

    const paths = (await recorded()).map((exchanges) =>
      exchanges.map(({ request }) => request.url.split('/').at(-1)),
    );
    expect(paths.sort()).toEqual(words.map((word) => [word, word, word]).sort());
  });

  it('records the exact body, whether it was read or refused unread', async () => {
    const body = '{ "word": "é" }'.padEnd(90_000);

    await app.as('echo:write').post('/echoes').type('json').send(body).expect(200);
    await app.anonymous().post('/echoes').type('json').send(body).expect(401);

    expect((await recorded()).map(([served]) => served!.request.body)).toEqual([body, body]);
  });

  it('lets no credential reach the disk', async () => {
    dictionary('a').reply(
      200,
      { meaning: 'a', Password: 'hunter2', iban: 'hunter2' },
      { 'Set-Cookie': 'session=hunter2' },
    );

    await app
      .as('echo:read')
      .get('/words/a?ACCESS_TOKEN=hunter2')
      .set('Cookie', 'session=hunter2')
      .set('X-Api-Key', 'hunter2')
      .expect(200);

    await recorded();
    const [file] = readdirSync(join(folder, 'traces'));
    const text = readFileSync(join(folder, 'traces', file!), 'utf8');
    expect(text).not.toMatch(/hunter2|eyJ/);
    expect(text.match(/Bearer REDACTED/g)).toHaveLength(2);
  });

  it('answers all the same when the folder cannot be written, and logs why', async () => {
    writeFileSync(join(folder, 'traces'), 'a file is in the way');

    await app.as('echo:write').post('/echoes').send({ word: 'a' }).expect(200);

    await stop();
    expect(app.logs).toContainEqual(
      expect.objectContaining({ level: 'error', msg: 'A trace could not be written' }),
    );
  });

  function dictionary(word: string) {
    return app.stub('dictionary').on('GET', `/words/${word}`);
  }

  /** Traces are written after the reply, and a stop waits for them. */
  async function stop() {
    app.dirty();
    await app.borrowed('stop').context.http!.close();
  }

  async function recorded() {
    await stop();
    return readTraces(join(folder, 'traces')).map(({ exchanges }) => exchanges);
  }
});
