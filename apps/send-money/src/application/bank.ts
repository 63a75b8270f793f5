import type { Money } from '@strata/domain';
import type { StepResult } from './step-result';

/** A call that is repeated with its key moves nothing again. */
export abstract class Bank {
  abstract transfer(from: string, to: string, amount: Money, key: string): Promise<StepResult>;
  abstract debit(account: string, amount: Money, key: string): Promise<StepResult>;
  abstract credit(account: string, amount: Money, key: string): Promise<StepResult>;
}
