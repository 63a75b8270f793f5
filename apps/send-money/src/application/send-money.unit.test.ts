import { Idempotency, Money, withCorrelationId } from '@strata/domain';
import {
  anything,
  containing,
  inOrder,
  mock,
  SequentialIds,
  TestClock,
  when,
  whenCalled,
} from '@strata/testing';
import { aPayment, someRules } from '../../test/support/builders';
import { AdvancePayment } from './advance-payment';
import { PaymentRepository } from './payment-repository';
import { SendMoney } from './send-money';

describe('SendMoney', () => {
  const payments = mock(PaymentRepository);
  const advance = mock(AdvancePayment);
  const idempotency = mock(Idempotency);
  const rules = someRules({ threshold: '500', claimMs: 15_000 });
  const sendMoney = () =>
    new SendMoney(
      payments,
      advance,
      rules,
      idempotency,
      new TestClock('2031-03-01T12:00:00Z'),
      new SequentialIds(),
    );
  const order = { source: '1', target: '2', amount: Money.of('500') };

  describe('for a new order', () => {
    beforeEach(() => {
      whenCalled(idempotency.once).thenAnswer((_key, work) => work());
    });

    it('stores the payment, claimed by this replica, before it advances it', async () => {
      const created = aPayment({
        id: SequentialIds.nth(1),
        amount: '500',
        state: 'TRANSFER',
        createdAt: new Date('2031-03-01T12:00:00Z'),
        dueAt: new Date('2031-03-01T12:00:15Z'),
        correlationId: 'trace-1',
      });
      inOrder(
        when(() => payments.add(created)).thenResolve(),
        when(() => advance.asFarAsPossible(created)).thenResolve({ ...created, state: 'COMPLETED' }),
      );

      const payment = await withCorrelationId('trace-1', () => sendMoney().send(order, undefined));

      expect(payment.state).toBe('COMPLETED');
    });

    it('stores nothing above the threshold', async () => {
      when(() => payments.add(anything())).never();

      await expect(
        sendMoney().send({ ...order, amount: Money.of('500.01') }, undefined),
      ).rejects.toMatchObject({
        code: 'THRESHOLD_EXCEEDED',
      });
    });
  });

  describe('for a repeat', () => {
    const key = { caller: 'shop', key: 'k', fingerprint: 'f' };
    const refusal = { code: 'PAYMENT_DECLINED', message: 'Declined.' };

    beforeEach(() => {
      when(() => idempotency.once<string>(containing({ key: 'k' }), anything())).thenResolve('7');
    });

    it('answers the first payment as it stands, even with a refund still owed', async () => {
      const first = aPayment({ id: '7', state: 'REFUND', refusal });
      when(() => payments.find('7')).thenResolve(first);

      expect(await sendMoney().send(order, key)).toBe(first);
    });

    it("repeats the first payment's refusal, with its id", async () => {
      when(() => payments.find('7')).thenResolve(aPayment({ id: '7', state: 'REFUNDED', refusal }));

      await expect(sendMoney().send(order, key)).rejects.toMatchObject({
        ...refusal,
        details: { paymentId: '7' },
      });
    });
  });

  it('refuses to get an unknown payment', async () => {
    when(() => payments.find('9')).thenResolve(undefined);

    await expect(sendMoney().get('9')).rejects.toMatchObject({
      code: 'PAYMENT_NOT_FOUND',
      message: 'There is no payment 9.',
    });
  });
});
