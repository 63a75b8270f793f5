import { Money, withCorrelationId } from '@strata/domain';
import { clientSlice } from '@strata/testing';
import { IBAN } from '../../test/support/builders';
import { sendMoneyApp } from '../app';
import { PaymentProvider } from '../application/payment-provider';

const payout = { iban: IBAN, amount: Money.of('19.9'), reference: '7' };
const paid = { status: 'SUCCESS', transaction_id: 't-1' };

describe('HttpPaymentProvider', () => {
  const slice = clientSlice(sendMoneyApp, PaymentProvider);
  const payouts = () => slice.server.on('POST', '/api/payments', { headers: { 'Idempotency-Key': 'k' } });
  const payOut = () => slice.client.payOut(payout, 'k');

  it('sends a payout with a token, its key and the correlation id', async () => {
    slice.server
      .on('POST', '/api/payments', {
        headers: {
          Authorization: expect.stringMatching(/^Bearer .+/),
          'Idempotency-Key': 'k',
          'X-Correlation-Id': 'trace-1',
        },
        body: { amount: '19.90', currency: 'EUR', iban: IBAN, reference: '7' },
      })
      .reply(200, paid);

    expect(await withCorrelationId('trace-1', payOut)).toEqual({ kind: 'done' });
  });

  it('reads a decline', async () => {
    const decline = { code: 'PAYMENT_DECLINED', message: 'The account is closed.' };
    payouts().reply(422, decline);

    expect(await payOut()).toEqual({ kind: 'refused', refusal: decline });
  });

  it.each(['PENDING', 'PROCESSING', 'ACCEPTED', 'ON_HOLD', 'FAILED', '', null, undefined])(
    'does not take a 200 with the status %j for a success',
    async (status) => {
      payouts().reply(200, { ...paid, status });

      expect(await payOut()).toMatchObject({ kind: 'unknown' });
    },
  );

  describe('when the error contract drifts', () => {
    it.each([
      ["a proxy's HTML 404", 404, '<h1>Not Found</h1>'],
      ['renamed error fields', 422, { error: 'PAYMENT_DECLINED', description: 'No.' }],
      ['a 400 in place of the status that it had', 400, { code: 'PAYMENT_DECLINED', message: 'No.' }],
      ['a 422 without its body', 422, undefined],
    ])('asks once, and does not take %s for a decline', async (_drift, status, body) => {
      payouts().reply(status, body);

      expect(await payOut()).toMatchObject({ kind: 'unknown' });
    });

    it('repeats a bare 500 under the same key, so nobody is charged twice', async () => {
      payouts().reply(500).reply(200, paid);

      expect(await payOut()).toEqual({ kind: 'done' });
    });

    it('repeats a decline that became a 503 under the same key, three times in all', async () => {
      payouts().reply(503, { code: 'PAYMENT_DECLINED', message: 'No.' }).times(3);

      expect(await payOut()).toMatchObject({ kind: 'unknown' });
    });
  });
});

describe('HttpPaymentProvider with a short deadline', () => {
  const slice = clientSlice(sendMoneyApp, PaymentProvider, {
    settings: { PAYMENT_PROVIDER_TIMEOUT_MS: '500' },
  });

  it('does not know the outcome of a payout that is answered too late', async () => {
    slice.server.on('POST', '/api/payments').replyAfter(60_000, 200, paid);

    expect(await slice.client.payOut(payout, 'k')).toMatchObject({
      kind: 'unknown',
      reason: expect.stringContaining('deadline'),
    });
  });
});
