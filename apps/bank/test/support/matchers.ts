import { Money } from '@strata/domain';
import type { Account } from '../../src/domain/account';

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- this is how Jest's types are extended
  namespace jest {
    interface Matchers<R> {
      toHaveBalance(amount: string): R;
    }
  }
}

expect.extend({
  toHaveBalance(account: Account | undefined, amount: string) {
    // Thrown, so that `.not` cannot pass on an account that is missing.
    if (!account)
      throw new Error(`Expected an account with a balance of ${amount}, but there is no account.`);

    const gap = account.balance.minus(Money.of(amount));
    const pass = gap.equals(Money.ZERO);
    const howFar = gap.isGreaterThan(Money.ZERO)
      ? `${gap.toString()} too much`
      : `${gap.negated().toString()} too little`;
    const message = pass
      ? `Expected account ${account.number} not to have a balance of ${amount}.`
      : `Expected account ${account.number} to have a balance of ${amount}, but it has ${account.balance.toString()}: ${howFar}.`;
    return { pass, message: () => message };
  },
});
