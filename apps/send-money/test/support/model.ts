import { SequentialIds } from '@strata/testing';
import { IBAN } from './builders';
import type { Moods, Operation } from './operations';

type Sending = Extract<Operation, { kind: 'send' }>;
type Payment = { id: string; amount: string; state: string; tries: number; dueAt: number };

/** Whom each step asks, and where each answer leads. With any other answer, the step is tried again later. */
const STEPS: Record<string, { asks: keyof Moods; path: string; agrees: string; refuses?: string }> = {
  TRANSFER: { asks: 'bank', path: '/transfers', agrees: 'COMPLETED', refuses: 'FAILED' },
  DEBIT: { asks: 'bank', path: '/accounts/1/debits', agrees: 'PAYOUT', refuses: 'FAILED' },
  PAYOUT: { asks: 'provider', path: '/api/payments', agrees: 'COMPLETED', refuses: 'REFUND' },
  REFUND: { asks: 'bank', path: '/accounts/1/credits', agrees: 'REFUNDED' },
};
const STATUSES: Record<string, number> = { COMPLETED: 200, FAILED: 422, REFUNDED: 422 };

/** The rules of send-money, with no SQL, no HTTP and none of the app's code. */
export class PaymentsModel {
  /** Every call to the bank or the provider. */
  readonly calls: string[] = [];
  private seconds = 0;
  private sendings = 0;
  private moods: Moods = { bank: 'agrees', provider: 'agrees' };
  private readonly payments: Payment[] = [];
  private readonly keys = new Map<string, { order: string; payment: Payment | undefined }>();

  answer(operation: Operation) {
    if (operation.kind === 'send') return this.send(operation);
    if (operation.kind === 'wait') return void (this.seconds += operation.seconds);
    if (operation.kind === 'moods') return void (this.moods = operation);
    if (operation.kind === 'runJobs')
      return this.payments.filter(({ dueAt }) => dueAt <= this.seconds).forEach((due) => this.advance(due));

    const payment = this.payments.find(({ id }) => id === operation.id);
    if (operation.kind === 'read') return !payment ? 404 : payment.state in STEPS ? 'PENDING' : payment.state;
    if (payment) payment.dueAt = this.seconds;
    return 204;
  }

  states() {
    return this.payments.map(({ state }) => state).sort();
  }

  private send({ target, amount, key }: Sending) {
    const id = SequentialIds.nth(++this.sendings);
    const order = `${amount} to ${target}`;
    const first = this.keys.get(JSON.stringify(key)) ?? { order, payment: this.start(id, target, amount) };
    if (key) this.keys.set(JSON.stringify(key), first);
    return first.order === order && first.payment ? (STATUSES[first.payment.state] ?? 202) : 422;
  }

  private start(id: string, target: string, amount: string) {
    if (Number(amount) > 10_000) return undefined;
    const payment = { id, amount, state: target === IBAN ? 'DEBIT' : 'TRANSFER', tries: 0, dueAt: 0 };
    this.payments.push(payment);
    this.advance(payment);
    return payment;
  }

  private advance(payment: Payment): void {
    const step = STEPS[payment.state];
    if (!step) return;
    this.calls.push(`${payment.id}:${payment.state.toLowerCase()} ${step.path} ${payment.amount}`);
    const mood = this.moods[step.asks];
    const next = mood === 'is down' ? undefined : step[mood];
    if (next) return this.advance(Object.assign(payment, { state: next }));
    payment.dueAt = this.seconds + Math.min(2 ** payment.tries++, 300);
  }
}
