import { randomUUID } from 'node:crypto';
import { DomainError } from '@strata/domain';
import { TestClock } from '@strata/kit';
import { openDatabase } from '../../test/open-database';
import { OutboxRow } from '../outbox/outbox.schema';
import { PostgresIdempotency } from './postgres-idempotency';

describe('PostgresIdempotency', () => {
  const database = openDatabase();
  const key = { caller: 'shop', key: 'k', fingerprint: 'f' };
  const once = <T>(work: () => Promise<T>, used = key) =>
    new PostgresIdempotency(database(), new TestClock()).once(used, work);

  it('gives overlapping calls one effect and one result', async () => {
    const results = await Promise.all(Array.from({ length: 10 }, () => once(writeRow)));

    expect(new Set(results).size).toBe(1);
    expect(await rows()).toBe(1);
  });

  it('repeats a reply whole, with its headers', async () => {
    const reply = { status: 201, headers: { ETag: '"1"', 'Set-Cookie': ['a=1', 'b=2'] }, json: { id: 7 } };
    await once(async () => reply);

    expect(await once(writeRow)).toEqual(reply);
  });

  it('undoes refused work, and repeats the refusal', async () => {
    const refusal = { code: 'NO', message: 'Refused.', details: { id: '7' } };
    const refused = () =>
      writeRow().then(() => Promise.reject(new DomainError('NO', 'Refused.', { id: '7' })));

    await expect(once(refused)).rejects.toMatchObject(refusal);
    await expect(once(writeRow)).rejects.toMatchObject(refusal);
    expect(await rows()).toBe(0);
  });

  it('keeps neither the work nor the key after any other error', async () => {
    await expect(once(() => writeRow().then(() => Promise.reject(new Error('Bug'))))).rejects.toThrow('Bug');

    await once(writeRow);

    expect(await rows()).toBe(1);
  });

  it('refuses the key for another request', async () => {
    await once(writeRow);

    await expect(once(writeRow, { ...key, fingerprint: 'g' })).rejects.toMatchObject({
      code: 'IDEMPOTENCY_KEY_REUSED',
    });
  });

  async function writeRow() {
    const id = randomUUID();
    await database().table(OutboxRow).insert({ id, type: 'any', payload: {}, occurredAt: new Date() });
    return id;
  }

  function rows() {
    return database().table(OutboxRow).count();
  }
});
