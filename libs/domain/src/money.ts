const DECIMAL = /^(-?)(\d+)(?:\.(\d{1,2}))?$/;

/** An exact amount of euros. Whole cents in a bigint, because a float cannot hold 0.10. */
export class Money {
  static readonly ZERO = new Money(0n);

  private constructor(private readonly cents: bigint) {}

  /** Reads `"19.9"` or `"-5"`. Anything that would need rounding is an error. */
  static of(decimal: string): Money {
    const [, sign, euros, cents = ''] = DECIMAL.exec(decimal) ?? [];
    if (euros === undefined) throw new RangeError(`"${decimal}" is not an amount with at most two decimals.`);
    return new Money(BigInt(`${sign}${euros}${cents.padEnd(2, '0')}`));
  }

  plus(other: Money): Money {
    return new Money(this.cents + other.cents);
  }

  minus(other: Money): Money {
    return new Money(this.cents - other.cents);
  }

  negated(): Money {
    return new Money(-this.cents);
  }

  equals(other: Money): boolean {
    return this.cents === other.cents;
  }

  isGreaterThan(other: Money): boolean {
    return this.cents > other.cents;
  }

  /** Always two decimals: `"19.90"`. */
  toString(): string {
    if (this.cents < 0n) return `-${this.negated().toString()}`;
    const digits = this.cents.toString().padStart(3, '0');
    return `${digits.slice(0, -2)}.${digits.slice(-2)}`;
  }

  toJSON(): string {
    return this.toString();
  }
}
