import { existsSync, mkdirSync, readFileSync, appendFileSync } from 'node:fs';
import { dirname } from 'node:path';

export interface Order {
  amount: string;
  currency: string;
  iban: string;
  reference: string;
}

export interface Attempt {
  key: string | undefined;
  order: Order;
  /** `null` when the order was declined. */
  transactionId: string | null;
}

/** Every order and its outcome. It is synchronous, so two requests under one key cannot interleave. */
export class PaymentLog {
  private readonly attempts: Attempt[] = [];
  private readonly byKey = new Map<string, Attempt>();

  /** With a `file`, one JSON line for each attempt, the log survives a restart. */
  constructor(private readonly file?: string) {
    if (!file) return;
    mkdirSync(dirname(file), { recursive: true });
    for (const attempt of readAttempts(file)) this.remember(attempt);
  }

  all(): readonly Attempt[] {
    return this.attempts;
  }

  find(key: string | undefined): Attempt | undefined {
    return key === undefined ? undefined : this.byKey.get(key);
  }

  add(attempt: Attempt): Attempt {
    if (this.file) appendFileSync(this.file, `${JSON.stringify(attempt)}\n`);
    this.remember(attempt);
    return attempt;
  }

  private remember(attempt: Attempt): void {
    this.attempts.push(attempt);
    if (attempt.key !== undefined) this.byKey.set(attempt.key, attempt);
  }
}

function readAttempts(file: string): Attempt[] {
  const lines = existsSync(file) ? readFileSync(file, 'utf8').split('\n').filter(Boolean) : [];
  try {
    return lines.map((line) => JSON.parse(line) as Attempt);
  } catch (cause) {
    throw new Error(`${file} is damaged. Delete it to start with no payouts.`, { cause });
  }
}
