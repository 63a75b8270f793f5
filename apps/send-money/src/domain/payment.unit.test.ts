import { aPayment, IBAN } from '../../test/support/builders';
import { afterStepDone, afterStepRefused, firstStep, keyOfStep, statusOf } from './payment';

describe('a payment', () => {
  const refusal = { code: 'PAYMENT_DECLINED', message: 'Declined.' };

  it.each([
    ['2', 'TRANSFER'],
    [IBAN, 'DEBIT'],
  ])('to %s starts with a %s', (target, step) => {
    expect(firstStep(aPayment({ target }))).toBe(step);
  });

  it.each([
    { state: 'TRANSFER', done: 'COMPLETED', refused: 'FAILED' },
    { state: 'DEBIT', done: 'PAYOUT', refused: 'FAILED' },
    { state: 'PAYOUT', done: 'COMPLETED', refused: 'REFUND' },
    { state: 'REFUND', done: 'REFUNDED', refused: 'REFUND' },
  ] as const)('goes from $state to $done, or to $refused if refused', ({ state, done, refused }) => {
    const payment = aPayment({ state });

    expect(statusOf(payment)).toBe('PENDING');
    expect(afterStepDone(payment)).toEqual({ ...payment, state: done });
    expect(afterStepRefused(payment, refusal)).toEqual({ ...payment, state: refused, refusal });
  });

  it.each(['COMPLETED', 'FAILED', 'REFUNDED'] as const)('that is %s has that status', (state) => {
    expect(statusOf(aPayment({ state }))).toBe(state);
  });

  it('remembers why it was declined when its refund is refused too', () => {
    const payment = aPayment({ state: 'REFUND', refusal });

    expect(afterStepRefused(payment, { code: 'ACCOUNT_NOT_FOUND', message: 'Gone.' }).refusal).toEqual(
      refusal,
    );
  });

  it('has a key for each step that no retry changes', () => {
    expect(keyOfStep(aPayment({ id: '7', state: 'DEBIT', retries: 3 }))).toBe('7:debit');
  });
});
