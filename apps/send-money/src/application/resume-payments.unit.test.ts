import { currentCorrelationId } from '@strata/domain';
import { mock, TestClock, when, whenCalled } from '@strata/testing';
import { aPayment, someRules } from '../../test/support/builders';
import { AdvancePayment } from './advance-payment';
import { PaymentRepository } from './payment-repository';
import { ResumePayments } from './resume-payments';

describe('ResumePayments', () => {
  const payments = mock(PaymentRepository);
  const advance = mock(AdvancePayment);
  const job = new ResumePayments(
    payments,
    advance,
    someRules({ claimMs: 15_000 }),
    new TestClock('2031-03-01T12:00:00Z'),
  );

  it('advances batch after batch, each payment under the correlation id of its request', async () => {
    const seen: unknown[] = [];
    when(() => payments.claimDue(new Date('2031-03-01T12:00:00Z'), new Date('2031-03-01T12:00:15Z')))
      .thenResolve([aPayment({ correlationId: 'a' }), aPayment({ correlationId: 'b' })])
      .thenResolve([aPayment({ id: '7', correlationId: null })])
      .thenResolve([]);
    whenCalled(advance.asFarAsPossible)
      .thenAnswer(async (payment) => (seen.push(currentCorrelationId()), payment))
      .times(3);

    await job.run(new AbortController().signal);

    expect(seen).toEqual(['a', 'b', '7']);
  });

  it('finishes the batch that it has claimed, and claims no other, when the app begins to stop', async () => {
    const stop = new AbortController();
    whenCalled(payments.claimDue).thenResolve([aPayment(), aPayment()]);
    whenCalled(advance.asFarAsPossible)
      .thenAnswer(async (payment) => (stop.abort(), payment))
      .times(2);

    await job.run(stop.signal);
  });

  it('claims nothing once the app is stopping', async () => {
    whenCalled(payments.claimDue).never();

    await job.run(AbortSignal.abort());
  });
});
