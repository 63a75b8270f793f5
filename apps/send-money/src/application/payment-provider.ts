import type { Money } from '@strata/domain';
import type { StepResult } from './step-result';

export interface Payout {
  readonly iban: string;
  readonly amount: Money;
  readonly reference: string;
}

export abstract class PaymentProvider {
  /** A call that is repeated with its key pays nothing again. */
  abstract payOut(payout: Payout, key: string): Promise<StepResult>;
}
