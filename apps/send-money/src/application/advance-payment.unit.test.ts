import { Logger, Money } from '@strata/domain';
import { containing, inOrder, lenientMock, mock, TestClock, when, whenCalled } from '@strata/testing';
import { aPayment, IBAN, someRules } from '../../test/support/builders';
import type { Payment, Step } from '../domain/payment';
import { AdvancePayment } from './advance-payment';
import { Bank } from './bank';
import { PaymentProvider } from './payment-provider';
import { PaymentRepository } from './payment-repository';

describe('AdvancePayment', () => {
  const bank = mock(Bank);
  const provider = mock(PaymentProvider);
  const payments = mock(PaymentRepository);
  const logger = lenientMock(Logger);
  const clock = new TestClock();
  const advance = new AdvancePayment(
    bank,
    provider,
    payments,
    someRules({ overdueMs: 60_000 }),
    clock,
    logger,
  );

  const amount = Money.of('30');
  const aPayout = <State extends Step>(state: State) =>
    aPayment({ id: '7', target: IBAN, amount: '30', state, createdAt: clock.now() });
  const done = { kind: 'done' } as const;
  const unknown = { kind: 'unknown', reason: 'no reply' } as const;
  const refused = { kind: 'refused', refusal: { code: 'NO', message: 'Refused.' } } as const;

  it('completes a transfer with one call to the bank', async () => {
    when(() => bank.transfer('1', '2', amount, '7:transfer')).thenResolve(done);
    expectSaved('TRANSFER', { state: 'COMPLETED' });

    expect(await advance.asFarAsPossible(aPayment({ id: '7', amount: '30' }))).toMatchObject({
      state: 'COMPLETED',
    });
  });

  it('debits, saves, and only then pays out', async () => {
    inOrder(
      when(() => bank.debit('1', amount, '7:debit')).thenResolve(done),
      expectSaved('DEBIT', { state: 'PAYOUT' }),
      when(() => provider.payOut({ iban: IBAN, amount, reference: '7' }, '7:payout')).thenResolve(done),
      expectSaved('PAYOUT', { state: 'COMPLETED' }),
    );

    expect(await advance.asFarAsPossible(aPayout('DEBIT'))).toMatchObject({ state: 'COMPLETED' });
  });

  it('refunds a declined payout', async () => {
    whenCalled(provider.payOut).thenResolve(refused);
    when(() => bank.credit('1', amount, '7:refund')).thenResolve(done);
    expectSaved('PAYOUT', { state: 'REFUND' });
    expectSaved('REFUND', { state: 'REFUNDED' });

    expect(await advance.asFarAsPossible(aPayout('PAYOUT'))).toMatchObject({
      state: 'REFUNDED',
      refusal: refused.refusal,
    });
  });

  it('does not refund a payout whose outcome is unknown, and tries it again later', async () => {
    whenCalled(provider.payOut).thenResolve(unknown);
    whenCalled(bank.credit).never();
    expectSaved('PAYOUT', { state: 'PAYOUT', retries: 1 });
    when(() =>
      logger.warn({ paymentId: '7', step: 'PAYOUT', reason: 'no reply' }, 'A payment will be retried'),
    ).thenReturn();

    expect(await advance.asFarAsPossible(aPayout('PAYOUT'))).toMatchObject({ state: 'PAYOUT' });
  });

  it('still owes a refund that the bank refused', async () => {
    whenCalled(bank.credit).thenResolve(refused);
    expectSaved('REFUND', { state: 'REFUND', retries: 1 });

    expect(await advance.asFarAsPossible(aPayout('REFUND'))).toMatchObject({ state: 'REFUND' });
  });

  it('leaves a payment that has ended as it is, and logs no error', async () => {
    const ended = aPayment({ state: 'COMPLETED' });
    whenCalled(logger.error).never();

    expect(await advance.asFarAsPossible(ended)).toBe(ended);
  });

  it('logs an error for a payment that stays pending too long', async () => {
    const payment = aPayout('DEBIT');
    whenCalled(bank.debit).thenResolve(unknown);
    expectSaved('DEBIT', { retries: 1 });
    when(() => logger.error(containing({ paymentId: '7' }), 'A payment is overdue')).thenReturn();

    clock.advance({ seconds: 61 });
    await advance.asFarAsPossible(payment);
  });

  it('stops, still pending, when a step cannot be saved', async () => {
    const err = new Error('The database is gone');
    whenCalled(bank.debit).thenResolve(done);
    whenCalled(payments.saveIfStillAt).thenReject(err);
    when(() => logger.error({ err, paymentId: '7' }, 'A payment was interrupted')).thenReturn();

    expect(await advance.asFarAsPossible(aPayout('DEBIT'))).toMatchObject({ state: 'DEBIT' });
  });

  function expectSaved(step: Step, fields: Partial<Payment>) {
    return when(() => payments.saveIfStillAt(step, containing(fields))).thenResolve();
  }
});
