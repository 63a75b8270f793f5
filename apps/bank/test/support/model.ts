import { TestClock } from '@strata/testing';
import type { Operation, Request } from './operations';

type Of<Kind> = Extract<Request, { kind: Kind }>;
type Answer = { status: number; body?: object };
type Account = {
  owner: string;
  holder: string | null;
  limit: number;
  entries: { cents: number; at: string }[];
};

export const euros = (cents: number) => (cents / 100).toFixed(2);
const sum = (entries: Account['entries']) => entries.reduce((total, { cents }) => total + cents, 0);
const refusal = (status: number, code: string) => ({ status, body: { code } });
const NOT_FOUND = refusal(404, 'ACCOUNT_NOT_FOUND');
const NO_FUNDS = refusal(422, 'INSUFFICIENT_FUNDS');

/** The bank's rules, with no SQL, no HTTP and none of the app's code. It starts as `arrange` leaves the real bank. */
export class BankModel {
  private now = TestClock.START;
  private readonly keys = new Map<string, { request: string; answer: Answer }>();
  private readonly accounts = new Map<string, Account>([
    ['1', { owner: 'Bakery', holder: 'ada', limit: 5000, entries: [{ cents: 10_000, at: this.now }] }],
    ['2', { owner: 'Bakery', holder: 'bob', limit: 5000, entries: [{ cents: 10_000, at: this.now }] }],
  ]);
  private readonly firstSeen = JSON.stringify(this.shown('1'));

  answer(operation: Operation): Answer | undefined {
    if (operation.kind === 'wait')
      return void (this.now = new Date(Date.parse(this.now) + operation.minutes * 60_000).toISOString());
    if (operation.kind === 'open') return this.open(operation);
    if (operation.kind === 'amend') return this.amend(operation);
    if (operation.kind === 'read') return this.read(operation);
    if (!operation.key) return this.move(operation);

    const [key, request] = [JSON.stringify(operation.key), JSON.stringify(operation)];
    const first = this.keys.get(key) ?? { request, answer: this.move(operation) };
    this.keys.set(key, first);
    return first.request === request ? first.answer : refusal(422, 'IDEMPOTENCY_KEY_REUSED');
  }

  books() {
    return [...this.accounts].map(([number, { entries }]) => ({
      ...this.shown(number),
      entries: entries.map(({ cents }) => euros(cents)),
    }));
  }

  private open({ number, holder, limit = 0 }: Of<'open'>) {
    if (this.accounts.has(number)) return refusal(409, 'ACCOUNT_EXISTS');
    this.accounts.set(number, { owner: 'Bakery', holder: holder ?? null, limit, entries: [] });
    return { status: 201, body: { ...this.shown(number), openedAt: this.now } };
  }

  private move(order: Of<'credit' | 'debit' | 'transfer'>) {
    const account = this.accounts.get(order.number);
    const target = order.kind === 'transfer' ? this.accounts.get(order.to) : null;
    const cents = order.kind === 'credit' ? order.cents : -order.cents;
    if (!account || target === undefined) return NOT_FOUND;
    if (sum(account.entries) + cents < -account.limit) return NO_FUNDS;
    account.entries.push({ cents, at: this.now });
    target?.entries.push({ cents: -cents, at: this.now });
    return {
      status: 201,
      body: target ? { amount: euros(-cents) } : { amount: euros(cents), bookedAt: this.now },
    };
  }

  private amend({ number, owner, limit, ifMatch }: Of<'amend'>) {
    const account = this.accounts.get(number);
    if (!account) return NOT_FOUND;
    if (ifMatch !== '*' && JSON.stringify(this.shown(number)) !== this.firstSeen)
      return refusal(412, 'PRECONDITION_FAILED');
    if (sum(account.entries) < -(limit ?? account.limit)) return NO_FUNDS;
    Object.assign(account, { owner: owner ?? account.owner, limit: limit ?? account.limit });
    return { status: 200, body: this.shown(number) };
  }

  private read({ number, view, reader }: Of<'read'>) {
    const visible = [...this.accounts].filter(([, { holder }]) => ['auditor', holder].includes(reader));
    if (view === 'list') return { status: 200, body: { items: visible.map(([each]) => this.shown(each)) } };
    const entries = new Map(visible).get(number)?.entries;
    if (!entries) return NOT_FOUND;
    const items = entries.map(({ cents, at }) => ({ amount: euros(cents), bookedAt: at }));
    const statement = items.map((item, index) => ({
      ...item,
      balance: euros(sum(entries.slice(0, index + 1))),
    }));
    return { status: 200, body: { account: this.shown(number), entries: { items }, statement }[view] };
  }

  private shown(number: string) {
    const { owner, holder, limit, entries } = this.accounts.get(number)!;
    return { number, owner, holder, overdraftLimit: euros(limit), balance: euros(sum(entries)) };
  }
}

/** What one request alone does to the bank as it is arranged. */
export function effectOf(request: Request) {
  const model = new BankModel();
  return { before: model.books(), status: model.answer(request)!.status, after: model.books() };
}

export function succeeds(request: Request) {
  return effectOf(request).status < 400;
}
