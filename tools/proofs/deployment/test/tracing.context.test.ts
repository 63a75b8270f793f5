import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { bundle } from '@strata/deploy';
import { testDatabase } from '@strata/kit';
import { migrate } from '@strata/persistence';
// eslint-disable-next-line @nx/enforce-module-boundaries -- it is a test helper, which no lib exports
import { stubBroker } from '../../../../libs/messaging/test/stub-broker';
import { collector } from './collector';
import { bookingApp } from './traced-app/app';

const WORKSPACE = join(__dirname, '../../../..');
const MAIN = join(__dirname, 'traced-app/main.ts');
const TIMEOUT_MS = 60_000;

const folder = mkdtempSync(join(tmpdir(), 'strata-traced-'));
const database = testDatabase('traced', { migrate: (url) => migrate(url, bookingApp.schema) });
const broker = stubBroker();
const otlp = collector();
let app: ChildProcess | undefined;

beforeAll(() => bundle(WORKSPACE, { name: 'booking', entry: MAIN }, { folder }), TIMEOUT_MS);
afterEach(() => void app?.kill('SIGKILL'));
afterAll(() => rmSync(folder, { recursive: true }));

it.each([
  ['its bundle', [join(folder, 'main.js')]],
  ['its source', ['--import', 'tsx', MAIN]],
])(
  'follows one request through an app that runs from %s',
  async (_from, args) => {
    const logs = await book(args, {
      OTEL_EXPORTER_OTLP_ENDPOINT: otlp.url(),
      OTEL_EXPORTER_OTLP_PROTOCOL: 'http/json',
    });

    const { traceId } = otlp.spans().find(({ name }) => name === 'POST /bookings')!;
    const trace = otlp.spans().filter((span) => span.traceId === traceId);
    expect(trace.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['GET', 'send booking.made', 'process booking.made']),
    );
    expect(trace.flatMap(({ attributes }) => attributes.map(({ value }) => value.stringValue))).toEqual(
      expect.arrayContaining([expect.stringContaining('INSERT INTO "outbox"'), "SELECT 'consumed'"]),
    );
    expect(otlp.sentTo('/slots')).toMatchObject([{ traceparent: expect.stringContaining(traceId) }]);
    expect(logs.filter(({ trace_id }) => trace_id === traceId)).toMatchObject([
      { msg: 'Request' },
      { msg: 'Message', correlationId: 'first' },
    ]);
    expect(otlp.sentTo('/v1/metrics')[0]?.body).toContain('http.server');
  },
  TIMEOUT_MS,
);

it(
  'leaves no sign of a trace while tracing is off',
  async () => {
    const logs = await book([join(folder, 'main.js')], {});

    expect(logs).toContainEqual(expect.objectContaining({ msg: 'Message' }));
    expect(JSON.stringify([logs, broker.received('BasicPublish')])).not.toMatch(/trace_id|traceparent/);
  },
  TIMEOUT_MS,
);

/** Starts the app, books once, hands the event back as a broker would, and stops the app. It gives the log. */
async function book(args: string[], tracing: Record<string, string>) {
  const env = {
    ...{ PORT: '0', DATABASE_URL: database.url, AMQP_URL: broker.url(), JOB_INTERVAL_MS: '20' },
    ...{ JWT_ISSUER: 'unused', JWT_AUDIENCE: 'unused', JWKS_URL: otlp.url(), CALENDAR_URL: otlp.url() },
    ...tracing,
  };
  const child = (app = spawn(process.execPath, args, {
    cwd: WORKSPACE,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  }));
  const closed = once(child, 'close');
  const logs: Record<string, string>[] = [];
  const url = await new Promise<string>((resolve, reject) => {
    child.once('exit', () => reject(new Error('The app ended before it listened.')));
    createInterface(child.stdout).on('line', (line) => {
      logs.push(JSON.parse(line));
      if (logs.at(-1)!.msg === 'Listening') resolve(logs.at(-1)!.url!);
    });
  });

  await fetch(`${url}/bookings`, { method: 'POST' });
  const [event] = await broker.waitFor('BasicPublish');
  await broker.waitFor('BasicConsume');
  broker.deliver('booking.made', '{}', { headers: event!.headers, correlationId: event!.correlationId });
  await broker.waitFor('BasicAck');
  child.kill('SIGTERM');
  await closed;
  return logs;
}
