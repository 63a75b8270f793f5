import { Job } from '@strata/domain';
import { shopApp } from '../test/shop-app';
import { defineApp, type App } from './define-app';
import { startApp } from './start-app';
import { wire } from './wire';

describe('an app without a database', () => {
  it('starts with no DATABASE_URL, is ready, and keeps connections longer than a load balancer does', async () => {
    const running = await start(shopApp);

    const { status, headers } = await fetch(`${running.url}/health/ready`).finally(running.close);

    expect([status, headers.get('Keep-Alive')]).toEqual([200, 'timeout=620']);
  });
});

describe('a start that fails', () => {
  it('gives its own cause, though onStop fails too', async () => {
    const starting = start({
      ...shopApp,
      onStart: () => Promise.reject(new Error('No cache at that address')),
      onStop: () => Promise.reject(new Error('The cache is not open')),
    });

    await expect(starting).rejects.toThrow('No cache at that address');
  });
});

describe('a stop', () => {
  it.each([
    [0, ['began', 'ended', 'onStop']],
    [1, ['began', 'began', 'ended', 'ended', 'onStop']],
  ])(
    'tells the jobs, waits for the scheduled round and %i more, and starts no other',
    async (more, expected) => {
      const events: string[] = [];
      const run = async (stopping: AbortSignal) => {
        events.push('began');
        await new Promise((resolve) => stopping.addEventListener('abort', resolve));
        await serverClosed;
        await new Promise(setImmediate);
        events.push('ended');
      };
      const running = await start(
        defineApp({
          name: 'worker',
          controllers: [],
          application: (bind) => bind(Job).toConstantValue({ run }),
          jobs: () => [Job],
          onStop: async () => void events.push('onStop'),
        }),
      );
      const serverClosed = new Promise((resolve) => running.server.once('close', resolve));

      running.scheduleJobs();
      await Promise.all([
        ...Array.from({ length: more }, running.runJobs),
        running.close(),
        running.runJobs(),
      ]);

      expect(events).toEqual(expected);
    },
  );
});

function start(app: App) {
  const environment = {
    PORT: '0',
    JWT_ISSUER: 'a',
    JWT_AUDIENCE: 'a',
    JWKS_URL: 'http://unused.invalid',
    LOG_LEVEL: 'silent',
  };
  return startApp(wire(app, environment));
}
