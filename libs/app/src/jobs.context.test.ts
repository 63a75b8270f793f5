import { EventEmitter, once } from 'node:events';
import { Job } from '@strata/domain';
import { testDatabase } from '@strata/kit';
import { migrate, withLockIfFree } from '@strata/persistence';
import pg from 'pg';
import { workers } from '../test/worker';
import type { Bind } from './define-app';
import { nextCronTime, type ScheduledJob } from './schedule';

abstract class Slow extends Job {}
abstract class Quick extends Job {}

const schema = { entities: [], migrations: [] };
const database = testDatabase('jobs', { migrate: (url) => migrate(url, schema) });
const start = workers();
const began = new EventEmitter();
let runs: string[];

beforeEach(() => void (runs = []));

it.each([{}, { everyMs: 1 }, { cron: '* * * * * *' }])(
  'runs a job with the schedule %j while another never ends',
  async (schedule) => {
    const worker = await start(
      { application, jobs: () => [Slow, { job: Quick, ...schedule }] },
      { JOB_INTERVAL_MS: '1' },
    );

    worker.scheduleJobs();
    await once(began, 'quick');

    expect(runs.slice(0, 2)).toEqual(['slow', 'quick']);
  },
);

it('keeps the lock of a job for one replica while it runs, and frees it at the stop', async () => {
  const worker = await startReplica({ job: Slow, oneReplica: true });

  worker.scheduleJobs();
  await once(began, 'slow');
  await withLockIfFree(database.url, 'job worker Slow', async () => void runs.push('during'));
  await worker.close();
  await withLockIfFree(database.url, 'job worker Slow', async () => void runs.push('after'));

  expect(runs).toEqual(['slow', 'after']);
});

it("keeps the lock for longer than the server's limit on a transaction", async () => {
  const url = `${database.url}?options=${encodeURIComponent('-c transaction_timeout=500')}`;

  const holding = withLockIfFree(url, 'a', () => sql('SELECT pg_sleep(0.7)'));

  await expect(holding).resolves.toBeUndefined();
});

it('tells a job when its lock is lost', async () => {
  const worker = await startReplica({ job: Slow, oneReplica: true, everyMs: 1 });
  worker.scheduleJobs();
  await once(began, 'slow');

  await Promise.all([
    once(began, 'slow'),
    sql(`SELECT pg_terminate_backend(pid) FROM pg_locks JOIN pg_stat_activity USING (pid)
                  WHERE locktype = 'advisory' AND datname = current_database()`),
  ]);

  expect(runs).toEqual(['slow', 'slow']);
});

it('refuses two classes of one name, which would share a lock', async () => {
  const namesakes = [
    Quick,
    {
      Quick: class extends Quick {
        run = async () => {};
      },
    }.Quick,
  ];
  const jobs = () => namesakes.map((job) => ({ job, oneReplica: true }));

  await expect(start({ application, jobs })).rejects.toThrow('so has another class of that name');
});

it('runs a short job once for each time of its cron, with two replicas', async () => {
  const entry = { job: Quick, cron: '*/2 * * * * *', oneReplica: true };
  const replicas = [await startReplica(entry), await startReplica(entry)];

  replicas.forEach((replica) => replica.scheduleJobs());
  const [[first], [second]] = [await once(began, 'quick'), await once(began, 'quick')];

  expect(Math.floor(second / 2000)).toBeGreaterThan(Math.floor(first / 2000));
});

it('runs a nightly job in runJobs(), and only one of two calls at once', async () => {
  const worker = await startReplica({ job: Quick, cron: '0 3 * * *', oneReplica: true });

  await Promise.all([worker.runJobs(), worker.runJobs()]);
  await worker.runJobs();

  expect(runs).toEqual(['quick', 'quick']);
});

it('reads a cron in its time zone, and in UTC without one', () => {
  const [nightly, now] = [{ job: Quick, cron: '0 3 * * *' }, Date.parse('2026-07-01T00:00Z')];

  expect(nextCronTime(nightly, now)).toBe(Date.parse('2026-07-01T03:00Z'));
  expect(nextCronTime({ ...nightly, timeZone: 'Europe/Berlin' }, now)).toBe(Date.parse('2026-07-01T01:00Z'));
});

it.each([
  [{ cron: 'nightly' }, 'cannot run at "nightly"'],
  [{ cron: '0 3 * * *', timeZone: 'Mars/Olympus' }, 'cannot run at "0 3 * * *" in Mars/Olympus'],
  [{ cron: '0 3 * * *', everyMs: 5 }, 'has both everyMs and cron'],
  [{ everyMs: 0 }, 'has everyMs 0'],
  [{ timeZone: 'UTC' }, 'has a timeZone, but no cron'],
  [{ oneReplica: true }, 'has oneReplica, which needs a database'],
])('refuses to start with the schedule %j', async (schedule, message) => {
  await expect(start({ application, jobs: () => [{ job: Quick, ...schedule }] })).rejects.toThrow(
    `The job Quick ${message}`,
  );
});

async function sql(text: string) {
  const client = new pg.Client(database.url);
  await client.connect();
  await client.query(text).finally(() => client.end());
}

function startReplica(entry: ScheduledJob) {
  return start({ application, schema, jobs: () => [entry] }, { DATABASE_URL: database.url });
}

function application(bind: Bind) {
  const begin = async (name: string) => {
    runs.push(name);
    await Promise.resolve();
    began.emit(name, Date.now());
  };
  bind(Quick).toConstantValue({ run: () => begin('quick') });
  bind(Slow).toConstantValue({
    run: async (stopping) => void (await Promise.all([once(stopping, 'abort'), begin('slow')])),
  });
}
