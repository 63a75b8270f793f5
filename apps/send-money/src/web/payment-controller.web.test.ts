import { DomainError, Money } from '@strata/domain';
import { anything, containing, satisfying, webSlice, when, whenCalled } from '@strata/testing';
import { refusedExamples } from '@strata/web';
import { aPayment, IBAN } from '../../test/support/builders';
import { sendMoneyApp } from '../app';
import { SendMoney } from '../application/send-money';
import { PaymentController } from './payment-controller';

describe('PaymentController', () => {
  const web = webSlice(sendMoneyApp, PaymentController);

  it('has examples that it accepts', () => {
    expect(refusedExamples(web.get(PaymentController).routes)).toEqual([]);
  });

  describe('POST /sendMoney/{source}/{target}/{amount}', () => {
    it('answers 200 for a completed payment', async () => {
      const sendMoney = web.mock(SendMoney);
      when(() =>
        sendMoney.send({ source: '1', target: '2', amount: Money.of('500') }, undefined),
      ).thenResolve(aPayment({ id: '7', amount: '500', state: 'COMPLETED' }));

      await send('1/2/500').expect(200, {
        id: '7',
        source: '1',
        target: '2',
        amount: '500.00',
        status: 'COMPLETED',
      });
    });

    it('answers 202 and where to look while the outcome is unknown', async () => {
      whenCalled(web.mock(SendMoney).send).thenResolve(aPayment({ id: '7', state: 'PAYOUT' }));

      await send('1/2/500')
        .expect(202, /"status":"PENDING"/)
        .expect('Location', '/payments/7');
    });

    it('takes an IBAN in any case and with spaces', async () => {
      const sendMoney = web.mock(SendMoney);
      when(() => sendMoney.send(containing({ target: IBAN }), undefined)).thenResolve(aPayment());

      await send(`1/${encodeURIComponent('de89 3704 0044 0532 0130 00')}/5`).expect(202);
    });

    it("passes on the caller's key", async () => {
      const sendMoney = web.mock(SendMoney);
      when(() =>
        sendMoney.send(
          anything(),
          satisfying((key) => key?.key === 'k'),
        ),
      ).thenResolve(aPayment());

      await send('1/2/5').set('Idempotency-Key', 'k').expect(202);
    });

    it.each([
      ['target', '1/DE88370400440532013000/5'],
      ['target', '1/a%20b/5'],
      ['source', `${IBAN}/2/5`],
      ['amount', '1/2/0'],
      ['amount', '1/2/5,50'],
    ])('refuses the %s in %s', async (field, path) => {
      const reply = await send(path).expect(422);

      expect(reply.body).toMatchObject({ code: 'VALIDATION_FAILED', violations: [{ field }] });
    });

    it.each([
      ['ACCOUNT_NOT_FOUND', 404],
      ['INSUFFICIENT_FUNDS', 422],
      ['SAME_ACCOUNT', 422],
      ['THRESHOLD_EXCEEDED', 422],
      ['PAYMENT_DECLINED', 422],
    ])('answers %s with %i and its details', async (code, status) => {
      whenCalled(web.mock(SendMoney).send).thenReject(new DomainError(code, 'Refused.', { paymentId: '7' }));

      const reply = await send('1/2/5').expect(status);

      expect(reply.body).toMatchObject({ code, paymentId: '7' });
    });
  });

  it('GET /payments/{id} shows a refunded payment without its inner workings', async () => {
    const sendMoney = web.mock(SendMoney);
    when(() => sendMoney.get('7')).thenResolve(aPayment({ id: '7', amount: '5', state: 'REFUNDED' }));

    await web
      .as('send-money:read')
      .get('/payments/7')
      .expect(200, { id: '7', source: '1', target: '2', amount: '5.00', status: 'REFUNDED' });
  });

  function send(path: string) {
    return web.as('send-money:write').post(`/sendMoney/${path}`);
  }
});
