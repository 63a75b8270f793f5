import { join } from 'node:path';
import { readTrace, writeTrace, type Exchange } from '@strata/traces/internal';
import { nestedJest } from '../jest/test/nested-jest';
import { IMPORTS } from './imports';

jest.setTimeout(180_000);

describe('a scenario that no longer replays', () => {
  const jestRun = nestedJest();
  const file = (name: string) => join(jestRun.folder, 'scenarios', name);

  beforeEach(async () => {
    jestRun.write('replay.fixture.ts', `${IMPORTS} replayScenarios(notesApp, ${JSON.stringify(file(''))});`);
    const served = exchange('/translations/a', '{"text":"b"}');
    await writeTrace(file('renamed.har'), {
      exchanges: [served, exchange('/translation?note=a', '{"note":"b"}')],
    });
    await writeTrace(file('new-call.har'), { exchanges: [served] });
  });

  it('fails with what changed', async () => {
    const { failureOf } = await jestRun.run([]);

    expect(failureOf('renamed.har')).toContain('`text` renamed to `note`');
    expect(failureOf('new-call.har')).toContain('call to GET /translation?note=a added');
  });

  it('is rewritten under UPDATE_SCENARIOS=1, unless a call has no recorded answer', async () => {
    const { failureOf } = await jestRun.run([], { UPDATE_SCENARIOS: '1' });

    expect(readTrace(file('renamed.har')).exchanges[0]!.response.body).toBe('{"note":"b"}');
    expect(failureOf('new-call.har')).toContain('record the scenario again');
  });

  it('is not rewritten when CI is set', async () => {
    const { failureOf } = await jestRun.run([], { UPDATE_SCENARIOS: '1', CI: 'true' });

    expect(failureOf('renamed.har')).toContain('UPDATE_SCENARIOS is refused when CI is set');
    expect(readTrace(file('renamed.har')).exchanges[0]!.response.body).toBe('{"text":"b"}');
  });

  function exchange(path: string, body: string): Exchange {
    return {
      request: {
        method: 'GET',
        url: `http://localhost${path}`,
        headers: [['Authorization', 'Bearer REDACTED']],
        body: '',
      },
      response: { status: 200, headers: [['Content-Type', 'application/json']], body },
      startedAt: '2031-03-01T12:00:00.000Z',
      durationMs: 1,
    };
  }
});
