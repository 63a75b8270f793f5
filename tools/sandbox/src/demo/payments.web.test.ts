import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runningSandbox } from '../../test/running-sandbox';

const order = { amount: '19.90', currency: 'EUR', iban: 'DE89370400440532013000', reference: 'rent' };
const declined = { ...order, iban: 'GB33BUKB20201555555555' };

describe('/api/payments', () => {
  const paymentsFile = join(tmpdir(), `strata-test-${randomUUID()}.jsonl`);
  const sandbox = runningSandbox(() => ({ paymentsFile }));
  afterEach(() => rmSync(paymentsFile, { force: true }));

  it('pays out, and lists the payout', async () => {
    const { body } = await pay(order, 'key').expect(200);

    expect(body).toEqual({ status: 'SUCCESS', transaction_id: expect.stringMatching(/^[\da-f-]{36}$/) });
    expect(await payouts()).toEqual([{ transaction_id: body.transaction_id, ...order }]);
  });

  it('pays the unlucky IBAN, and loses the first reply', async () => {
    const unlucky = { ...order, iban: 'NL02ABNA0123456789' };

    await expect(pay(unlucky, 'key')).rejects.toThrow('socket hang up');
    await pay(unlucky, 'key').expect(200);

    expect(await payouts()).toHaveLength(1);
  });

  it('pays each order that has no key', async () => {
    await sandbox.client().post('/api/payments').send(order);
    await sandbox.client().post('/api/payments').send(order);

    expect(await payouts()).toHaveLength(2);
  });

  it('pays once for concurrent orders under one key', async () => {
    const answers = await Promise.all([1, 2, 3].map(() => pay(order, 'key').expect(200)));

    expect(new Set(answers.map(({ text }) => text)).size).toBe(1);
    expect(await payouts()).toHaveLength(1);
  });

  it('remembers a decline under its key, and pays nothing', async () => {
    const answers = [await pay(declined, 'key'), await pay(declined, 'key'), await pay(order, 'key')];

    expect(answers.map(({ status, body }) => `${status} ${body.code}`)).toEqual([
      '422 PAYMENT_DECLINED',
      '422 PAYMENT_DECLINED',
      '422 IDEMPOTENCY_KEY_REUSED',
    ]);
    expect(await payouts()).toEqual([]);
  });

  it('keeps payouts and keys across a restart', async () => {
    const first = await pay(order, 'key');

    await sandbox.restart();

    await pay(order, 'key').expect(200, first.body);
    expect(await payouts()).toHaveLength(1);
  });

  it.each([19.9, '19.9', '0.00', '-1.00'])('refuses the amount %j', async (amount) => {
    const { body } = await pay({ ...order, amount }, 'key').expect(400);

    expect(body).toEqual({ code: 'INVALID_REQUEST', message: expect.stringContaining('amount') });
  });

  function pay(body: object, key: string) {
    return sandbox.client().post('/api/payments').set('Idempotency-Key', key).send(body);
  }

  async function payouts() {
    return (await sandbox.client().get('/api/payments')).body.items;
  }
});
