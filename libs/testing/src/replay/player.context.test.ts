import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import type { WireReply } from '@strata/http-client';
import { startTestAgain } from '@strata/kit/core/lifecycle';
import { diffTraces, readTraces } from '@strata/traces/internal';
import { notesApp } from '../../test/notes-app';
import { fullContext } from '..';
import { Player } from './player';

describe('recording and then replaying', () => {
  const folder = mkdtempSync(join(tmpdir(), 'strata-replay-'));
  let traceDir: string | undefined;
  beforeEach(() => {
    traceDir = mkdtempSync(join(folder, 'case-'));
  });
  const app = fullContext(notesApp, { settings: () => ({ TRACE_DIR: traceDir }) });
  afterAll(() => rmSync(folder, { recursive: true }));

  const json = ['Content-Type', 'application/json'];

  it.each([
    ['a binary body', ['Content-Type', 'image/png'], Buffer.from([0x89, 0, 0xff, 0xfe, 0x80])],
    [
      'a Latin-1 body',
      ['Content-Type', 'application/json; charset=iso-8859-1'],
      Buffer.from('{"note":"Grüße"}', 'latin1'),
    ],
    ['a 20-digit integer', json, Buffer.from('{"note":"a","id":12345678901234567890}')],
  ])('gives the app the same bytes of %s', async (_case, rawHeaders, bytes) => {
    expect((await recordAndReplay(rawHeaders, bytes)).body.equals(bytes)).toBe(true);
  });

  it('compresses a gzip reply again', async () => {
    const { headers, body } = await recordAndReplay(
      [...json, 'Content-Encoding', 'gzip'],
      gzipSync('{"note":"a"}'),
    );

    expect([headers['content-encoding'], gunzipSync(body).toString()]).toEqual(['gzip', '{"note":"a"}']);
  });

  it('keeps two Set-Cookie headers two, without their values', async () => {
    const { headers } = await recordAndReplay(
      [...json, 'Set-Cookie', 'a=1; Path=/', 'Set-Cookie', 'b=2'],
      Buffer.from('{"note":"a"}'),
    );

    expect(headers['set-cookie']).toEqual(['a=REDACTED; Path=/', 'b=REDACTED']);
  });

  /** Returns the reply as the app's HTTP client got it in the replay. */
  async function recordAndReplay(rawHeaders: string[], bytes: Buffer) {
    const recordedIn = traceDir!;
    app.stub('translator').otherwise(() => ({ status: 200, rawHeaders, bytes }));
    await app.as('notes:read').get('/translations/a').expect(200);
    app.dirty();
    traceDir = undefined;
    await startTestAgain();

    const [recording] = readTraces(recordedIn);
    const { attemptListeners } = app.borrowed('replay').context.wired;
    const replies: unknown[] = [];
    attemptListeners.add(({ result }) => replies.push(result));
    const exchanges = await new Player(app)
      .play(recording!.exchanges)
      .finally(() => attemptListeners.clear());

    expect(diffTraces(recording!, { exchanges }, { strict: true })).toEqual([]);
    return replies[0] as WireReply;
  }
});
