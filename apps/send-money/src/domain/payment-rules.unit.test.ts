import { aPayment, someRules } from '../../test/support/builders';

describe('PaymentRules', () => {
  const noon = new Date('2031-03-01T12:00:00Z');

  describe('with a threshold of 10,000', () => {
    const rules = someRules({ threshold: '10000' });

    it.each(['9999.99', '10000.00'])('lets %s pass', (amount) => {
      expect(() => rules.checkThreshold(aPayment({ amount }))).not.toThrow();
    });

    it('refuses one cent more', () => {
      expect(() => rules.checkThreshold(aPayment({ amount: '10000.01' }))).toThrow(
        expect.objectContaining({
          code: 'THRESHOLD_EXCEEDED',
          message: '10000.01 is above the threshold of 10000.00.',
        }),
      );
    });
  });

  it.each([
    [0, '12:00:01'],
    [1, '12:00:02'],
    [5, '12:00:32'],
    [9, '12:05:00'],
    [5000, '12:05:00'],
  ])('after %i retries at noon, waits until %s', (retries, time) => {
    const postponed = someRules({ firstPauseMs: 1000 }).postponed(aPayment({ retries }), noon);

    expect(postponed).toMatchObject({ retries: retries + 1, dueAt: new Date(`2031-03-01T${time}Z`) });
  });

  it.each([
    ['12:01:00.000', false],
    ['12:01:00.001', true],
  ])('says at %s whether a payment from noon is overdue', (time, isOverdue) => {
    const rules = someRules({ overdueMs: 60_000 });

    expect(rules.isOverdue(aPayment({ createdAt: noon }), new Date(`2031-03-01T${time}Z`))).toBe(isOverdue);
  });

  it('ends a claim after the time that is set', () => {
    expect(someRules({ claimMs: 15_000 }).claimEnd(noon)).toEqual(new Date('2031-03-01T12:00:15Z'));
  });
});
