import type { Bug } from '../bug';

export const failureBugs: Bug[] = [
  {
    name: 'transfer-without-transaction',
    story: 'Only the locking is in the transaction of a transfer, not the booking.',
    app: 'bank',
    edits: [
      {
        file: 'apps/bank/src/application/move-money.ts',
        from: `    await this.transactions.run(async () => {
      const locked = await this.accounts.lock([from, to]);
      const [source, target] = [pick(from, locked), pick(to, locked)];
      await this.book(source, amount.negated(), id);
      await this.book(target, amount, id);
    });
`,
        to: `    const locked = await this.transactions.run(() => this.accounts.lock([from, to]));
    const [source, target] = [pick(from, locked), pick(to, locked)];
    await this.book(source, amount.negated(), id);
    await this.book(target, amount, id);
`,
      },
    ],
  },
  {
    name: 'signing-without-transaction',
    story: 'A policy and its event are stored without a transaction.',
    app: 'policy',
    edits: [
      {
        file: 'apps/policy/src/application/policy-service.ts',
        from: 'this.transactions.run(() => this.storeWithEvent(policy))',
        to: 'this.storeWithEvent(policy)',
      },
    ],
  },
  {
    name: 'import-without-transaction',
    story: 'An import looks like one insert, so it loses its transaction.',
    app: 'book',
    edits: [
      {
        file: 'apps/book/src/application/import-books.ts',
        from: 'this.transactions.run(() => this.books.addUnknown(candidates))',
        to: 'this.books.addUnknown(candidates)',
      },
    ],
  },
  {
    name: 'refund-lost',
    story: 'A declined payout ends as failed, and its debit is never refunded.',
    app: 'send-money',
    edits: [
      {
        file: 'apps/send-money/src/domain/payment.ts',
        from: "PAYOUT: { done: 'COMPLETED', refused: 'REFUND' }",
        to: "PAYOUT: { done: 'COMPLETED', refused: 'FAILED' }",
      },
    ],
  },
  {
    name: 'debit-skipped',
    story: 'A payment to an IBAN starts with the payout, and never calls the bank.',
    app: 'send-money',
    edits: [
      {
        file: 'apps/send-money/src/domain/payment.ts',
        from: "? 'DEBIT' : 'TRANSFER'",
        to: "? 'PAYOUT' : 'TRANSFER'",
      },
    ],
  },
  {
    name: 'downstream-key-dropped',
    story: 'A payout is sent without its idempotency key.',
    app: 'send-money',
    edits: [
      {
        file: 'apps/send-money/src/clients/http-payment-provider.ts',
        from: '      idempotencyKey: key,\n',
        to: '',
      },
    ],
  },
  {
    name: 'event-lost',
    story: 'A failed publish is logged, and the event is marked as sent.',
    app: 'policy',
    edits: [
      {
        file: 'libs/messaging/src/publishing/relay-events.ts',
        from: 'await this.publisher.publish(event);',
        to: "await this.publisher.publish(event).catch((err) => this.logger.warn({ err }, 'Publishing failed'));",
      },
    ],
  },
  {
    name: 'read-ahead-unwatched',
    story: 'The next page is read ahead, and fails while nobody awaits it.',
    app: 'bank',
    check: 'sweepFaults',
    edits: [
      {
        file: 'apps/bank/src/persistence/postgres-ledger.ts',
        from: "    let after = '0';\n    while (after !== newest.position) {\n      const rows = await entries.find({",
        to: `    const pageAfter = (after: string): Promise<EntryRow[]> =>
      entries.find({`,
      },
      {
        file: 'apps/bank/src/persistence/postgres-ledger.ts',
        from: '      yield rows.map(toEntry);\n      after = rows.at(-1)?.position ?? newest.position;\n',
        to: `    let next: Promise<EntryRow[]> | undefined = pageAfter('0');
    while (next) {
      const rows: EntryRow[] = await next;
      const last = rows.at(-1)?.position ?? newest.position;
      next = last === newest.position ? undefined : pageAfter(last);
      yield rows.map(toEntry);
`,
      },
    ],
  },
];
