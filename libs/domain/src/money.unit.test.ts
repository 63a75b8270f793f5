import fc from 'fast-check';
import { Money } from './money';

describe('Money', () => {
  it.each([
    ['19.9', '19.90'],
    ['100', '100.00'],
    ['0.05', '0.05'],
    ['-0.05', '-0.05'],
    ['-0', '0.00'],
    ['007', '7.00'],
    ['90071992547409.93', '90071992547409.93'],
  ])('reads %s and writes %s', (input, output) => {
    expect(Money.of(input).toString()).toBe(output);
  });

  it.each(['', '1.005', '1,50', '1e3', '.5', '1.', ' 1', '+1', '1 euro'])('refuses "%s"', (input) => {
    expect(() => Money.of(input)).toThrow(`"${input}" is not an amount with at most two decimals.`);
  });

  it('adds where a float would round', () => {
    expect(Money.of('0.10').plus(Money.of('0.20'))).toEqual(Money.of('0.30'));
  });

  it('is a string in JSON', () => {
    expect(JSON.stringify({ amount: Money.of('19.9') })).toBe('{"amount":"19.90"}');
  });

  describe('for any amounts', () => {
    const amounts = fc
      .tuple(fc.bigInt({ min: -(10n ** 18n), max: 10n ** 18n }), fc.nat(99))
      .map(([euros, cents]) => Money.of(`${euros}.${String(cents).padStart(2, '0')}`));
    const expectForAny = (holds: (a: Money, b: Money) => boolean) =>
      fc.assert(
        fc.property(amounts, amounts, (a, b) => expect(holds(a, b)).toBe(true)),
        { seed: 1 },
      );

    it('reads back what it writes', () => {
      expectForAny((a) => Money.of(a.toString()).equals(a));
    });

    it('takes away exactly what it added', () => {
      expectForAny((a, b) => a.plus(b).minus(b).equals(a));
    });

    it('sums to zero with its negation', () => {
      expectForAny((a) => a.plus(a.negated()).equals(Money.ZERO));
    });

    it('tells apart amounts that differ by a cent', () => {
      expectForAny((a) => {
        const more = a.plus(Money.of('0.01'));
        return more.isGreaterThan(a) && !a.isGreaterThan(more) && !a.isGreaterThan(a) && !a.equals(more);
      });
    });
  });
});
