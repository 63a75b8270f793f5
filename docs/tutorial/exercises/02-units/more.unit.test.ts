import { Money } from '@strata/domain';
import fc from 'fast-check';

it('takes away exactly what it added', () => {
  const amounts = fc.integer().map((cents) => Money.of((cents / 100).toFixed(2)));

  fc.assert(
    fc.property(amounts, amounts, (a, b) => a.plus(b).minus(b).equals(a)),
    { seed: 1 },
  );
});
