import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { nestedJest } from './nested-jest';
import { workspaceConfig } from './workspace-config';

jest.setTimeout(180_000);

const LIFECYCLE = JSON.stringify(require.resolve('@strata/kit/core/lifecycle'));

describe('the end of a run', () => {
  const jestRun = nestedJest();
  beforeAll(() => jestRun.write('jest.config.js', workspaceConfig({})));

  it('ends the workers when Jest is killed, whatever they hold open', async () => {
    const server = createServer().listen(0, '127.0.0.1');
    await once(server, 'listening');
    const { port } = server.address() as AddressInfo;
    const workers: Socket[] = [];
    const bothRun = new Promise((done) =>
      server.on('connection', (one) => workers.push(one) === 2 && done(0)),
    );
    for (const name of ['a', 'b']) {
      const test = `it('waits', () => new Promise(() => require('node:net').connect(${port}, '127.0.0.1')), 1e6);`;
      jestRun.write(`killed/${name}.unit.test.ts`, test);
    }
    const parent = jestRun.start(['killed/', '--maxWorkers=2']);
    await bothRun;

    parent.kill('SIGKILL');

    await Promise.all(workers.map((worker) => once(worker.resume(), 'close')));
    await once(server.close(), 'close');
    expect(workers.map(({ closed }) => closed)).toEqual([true, true]);
  });

  it('fails for an error after the last file of a worker, and only warns of a file of no suite', async () => {
    for (const name of ['a', 'b']) {
      jestRun.write(
        `late/${name}.unit.test.ts`,
        `it('passes', () => require(${LIFECYCLE}).keepOpen(() => new Promise((done) => {
          setImmediate(() => { setImmediate(done); throw new Error('Too late for any file'); });
        })));`,
      );
    }
    jestRun.write('late/c.units.test.ts', '');
    jestRun.write('elsewhere/d.test.ts', '');

    const { status, output } = await jestRun.run(['late/', '--maxWorkers=2']);

    expect(status).toBe(1);
    expect(output).toContain('Test Suites: 2 passed, 2 total');
    expect(output).toContain('Too late for any file');
    expect(output.match(/^Warning: .*/gm)).toEqual([
      expect.stringContaining('c.units.test.ts belongs to no suite'),
    ]);
  });
});
