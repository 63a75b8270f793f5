import assert from 'node:assert/strict';
import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { databaseUrl, startLocalPostgres } from '@strata/local-postgres';
import {
  freshClone,
  unpackRelease,
  whileServing,
  withInstalledPackages,
  type Call,
  type Release,
} from '@strata/scratch';
import pg from 'pg';

const START = ['node', '--import', 'tsx', 'tools/launcher/src/main.ts'];

type Request = Parameters<Call>;

const keyed = (key: string, status?: number): Request[3] => ({ headers: { 'Idempotency-Key': key }, status });

const FIRST_WRITES: Request[] = [
  ['bank', 'POST /accounts', { number: '1', owner: 'Zoë', overdraftLimit: '20' }],
  ['bank', 'POST /accounts', { number: '2', owner: 'Grace' }],
  ['book', 'POST /books', { name: 'Emma', author: 'Jane Austen', pageCount: 474, isbn: '0-306-40615-2' }],
  ['book', 'POST /imports', { author: 'Jane Austen' }],
];

/** What only the second release could store. Without a broker and a provider, no route writes the last two. */
const HELD_ACCOUNT: Request = ['bank', 'POST /accounts', { number: '3', owner: 'Ada', holder: 'demo' }];
const SEGMENT_AND_NEWS = {
  strata_policy: `INSERT INTO segment_changes VALUES ('42', 'GOLD', now() + interval '1 hour')`,
  strata_send_money: 'UPDATE payments SET has_news = true',
};

/** Each of these must answer the same when it is sent again, and change nothing. */
const REPEATABLE_WRITES: Request[] = [
  ['bank', 'POST /accounts/1/credits', { amount: '800.50' }, keyed('credit')],
  ['bank', 'POST /accounts/2/debits', { amount: 5 }, keyed('refused', 422)],
  ['bank', 'POST /transfers', { from: '1', to: '2', amount: '100' }, keyed('transfer')],
  ['send-money', 'POST /sendMoney/1/2/50', undefined, keyed('inside')],
  ['send-money', 'POST /sendMoney/1/DE89370400440532013000/25', undefined, keyed('payout')],
  ['policy', 'POST /api/policy/sign', { contractId: 'C-1', customerId: '42' }],
];

const READS: Request[] = [
  ['bank', 'GET /accounts'],
  ['bank', 'GET /accounts/1/entries'],
  ['bank', 'GET /accounts/2/entries'],
  ['policy', 'GET /api/policy/C-1'],
  ['book', 'GET /books'],
  ['book', 'GET /statistics/pages?author=jane%20austen'],
];

/** What the release stored in `.data` opens whole under today's apps, and its idempotency keys still hold. */
export async function checkReleasedData(release: Release, scratch: string): Promise<void> {
  const released = unpackRelease(release, join(scratch, 'released'));
  const today = withInstalledPackages(freshClone(scratch, 'upgraded'));

  const isFirst = release === 'db91e78';
  let before: unknown;
  // This installs the release's own packages, so its data is written by its own Postgres and TypeORM.
  await whileServing(released, ['npm', 'start'], async (call) => {
    await sendAll(call, isFirst ? FIRST_WRITES : [...FIRST_WRITES, HELD_ACCOUNT]);
    before = await repeatAndRead(call);
  });
  if (!isFirst) {
    await runSql(join(released, '.data/postgres'), SEGMENT_AND_NEWS);
    before = JSON.parse(
      JSON.stringify(before).replaceAll('"currentSegment":"VIP"', '"currentSegment":"GOLD"'),
    );
  }
  renameSync(join(released, '.data'), join(today, '.data'));

  await whileServing(today, START, async (call) => {
    assert.deepEqual(withFieldsOf(before, await repeatAndRead(call)), before);
    const otherTransfer = { from: '1', to: '2', amount: '1' };
    const { code } = await call('bank', 'POST /transfers', otherTransfer, keyed('transfer', 422));
    assert.equal(code, 'IDEMPOTENCY_KEY_REUSED');
    await call('bank', 'POST /transfers', otherTransfer);
  });
}

async function runSql(directory: string, byDatabase: Record<string, string>): Promise<void> {
  const postgres = await startLocalPostgres({ directory });
  try {
    for (const [name, sql] of Object.entries(byDatabase)) {
      const client = new pg.Client(databaseUrl(postgres.url, name));
      await client.connect();
      assert.ok((await client.query(sql).finally(() => client.end())).rowCount, `No row was written: ${sql}`);
    }
  } finally {
    await postgres.stop();
  }
}

async function repeatAndRead(call: Call): Promise<unknown> {
  const replies = await sendAll(call, REPEATABLE_WRITES);
  return [replies.map(({ correlationId, ...rest }) => rest), await sendAll(call, READS)];
}

async function sendAll(call: Call, requests: readonly Request[]): Promise<Record<string, unknown>[]> {
  const replies = [];
  for (const request of requests) replies.push(await call(...request));
  return replies;
}

/** An answer may have gained fields. It may not have lost or changed one, or gained an item. */
function withFieldsOf(old: unknown, value: unknown): unknown {
  if (Array.isArray(old) && Array.isArray(value))
    return value.map((item, index) => withFieldsOf(old[index], item));
  if (!(old instanceof Object && value instanceof Object)) return value;
  return Object.fromEntries(
    Object.entries(old).map(([name, field]) => [name, withFieldsOf(field, Reflect.get(value, name))]),
  );
}
