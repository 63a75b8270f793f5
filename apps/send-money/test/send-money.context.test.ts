import { fullContext, inOrder } from '@strata/testing';
import { sendMoneyApp } from '../src/app';
import { IBAN, signed } from './support/builders';

describe('sending money', () => {
  const app = fullContext(sendMoneyApp);
  const booked = { id: 'entry-1' };
  const paid = { status: 'SUCCESS', transaction_id: 't-1' };

  it('moves 500 from 1 to 2 with one transfer, and stores the payment', async () => {
    app
      .stub('bank')
      .on('POST', '/transfers', { body: { from: '1', to: '2', amount: '500.00' } })
      .reply(201, booked);

    const { body } = await send('1/2/500').expect(200);

    expect(await statusOf(body.id)).toBe('COMPLETED');
  });

  it('lets 10,000 pass by default, and calls nobody for a cent more', async () => {
    bank('/transfers').reply(201, booked);

    await send('1/2/10000').expect(200);
    await send('1/2/10000.01').expect(422, /THRESHOLD_EXCEEDED/);
  });

  it("passes on the bank's refusal, and stores the payment as failed", async () => {
    bank('/accounts/9/debits').reply(404, { code: 'ACCOUNT_NOT_FOUND', detail: 'There is no account 9.' });

    const { body } = await send(`9/${IBAN}/30`).expect(404);

    expect(body).toMatchObject({ code: 'ACCOUNT_NOT_FOUND', detail: 'There is no account 9.' });
    expect(await statusOf(body.paymentId)).toBe('FAILED');
  });

  it('refunds a declined payout', async () => {
    inOrder(
      bank('/accounts/1/debits').reply(201, booked),
      provider().reply(422, { code: 'PAYMENT_DECLINED', message: 'The account is closed.' }),
      bank('/accounts/1/credits').reply(201, booked),
    );

    const { body } = await send(`1/${IBAN}/30`).expect(422, /PAYMENT_DECLINED/);

    expect(await statusOf(body.paymentId)).toBe('REFUNDED');
  });

  it('makes one debit and one payout under one key, and refuses that key for another amount', async () => {
    bank('/accounts/1/debits').reply(201, booked);
    provider().reply(200, paid);

    const { body } = await send(`1/${IBAN}/30`).set('Idempotency-Key', 'k').expect(200);

    await send(`1/${IBAN}/30`).set('Idempotency-Key', 'k').expect(200, body);
    await send(`1/${IBAN}/31`)
      .set('Idempotency-Key', 'k')
      .expect(422, /IDEMPOTENCY_KEY_REUSED/);
  });

  it('keeps a payout pending while its replies are lost, and finishes it after a pause under the same key', async () => {
    bank('/accounts/1/debits').reply(201, booked);
    provider().reset().times(3).reply(200, paid);
    const { body } = await send(`1/${IBAN}/30`).expect(202);

    await app.runJobs();
    expect(await statusOf(body.id)).toBe('PENDING');

    app.clock.advance({ seconds: 1 });
    await app.runJobs();
    expect(await statusOf(body.id)).toBe('COMPLETED');

    const keys = app.stub('payment-provider').requests.map(({ headers }) => headers['idempotency-key']);
    expect(new Set(keys)).toEqual(new Set([`${body.id}:payout`]));
  });

  it('only warns of a payment that is pending for less than a quarter of an hour', async () => {
    bank('/transfers').reply(503).anyTimes();
    await send('1/2/30').expect(202);

    app.clock.advance({ minutes: 14 });
    await app.runJobs();

    expect(app.logs.filter(({ level }) => level !== 'info')).toMatchObject([
      { level: 'warn' },
      { level: 'warn' },
    ]);
  });

  it('logs an error for a payment that is still pending after a quarter of an hour', async () => {
    bank('/transfers').reply(503).anyTimes();
    const { body } = await send('1/2/30').set('X-Correlation-Id', 'trace-1').expect(202);

    app.clock.advance({ minutes: 16 });
    await app.runJobs();

    expect(app.logs.filter(({ level }) => level === 'error')).toMatchObject([
      { msg: 'A payment is overdue', paymentId: body.id, correlationId: 'trace-1' },
    ]);
  });

  it('takes no webhook while no secret is set', async () => {
    const body = '{"reference":"7"}';
    const headers = signed(body, app.clock.now(), '');

    await app.anonymous().post('/webhooks/payment-provider').set(headers).send(body).expect(401);
  });

  function send(path: string) {
    return app.as('send-money:write').post(`/sendMoney/${path}`);
  }

  function bank(path: string) {
    return app.stub('bank').on('POST', path);
  }

  function provider() {
    return app.stub('payment-provider').on('POST', '/api/payments');
  }

  async function statusOf(id: string) {
    return (await app.as('send-money:read').get(`/payments/${id}`).expect(200)).body.status;
  }
});
