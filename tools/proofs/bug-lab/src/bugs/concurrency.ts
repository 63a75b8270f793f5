import type { Bug } from '../bug';

export const concurrencyBugs: Bug[] = [
  {
    name: 'credit-without-lock',
    story: 'A credit cannot overdraw, so it reads its account without the lock.',
    app: 'bank',
    check: 'sweepRaces',
    edits: [
      {
        file: 'apps/bank/src/application/move-money.ts',
        from: '    return this.change(number, amount);\n',
        to: `    return this.transactions.run(async () => {
      const account = await this.accounts.find(number);
      if (!account) throw accountNotFound(number);
      return this.book(account, amount, null);
    });
`,
      },
    ],
  },
  {
    name: 'check-then-insert',
    story: 'An account number is looked up first, and inserted if it was free.',
    app: 'bank',
    check: 'sweepRaces',
    edits: [
      {
        file: 'apps/bank/src/persistence/postgres-account-repository.ts',
        from: '    return (await insertNew(this.database.table(AccountRow), [account])) === 1;\n',
        to: `    if (await this.find(account.number)) return false;
    await this.database.table(AccountRow).insert({ ...account });
    return true;
`,
      },
    ],
  },
  {
    name: 'claim-without-lock',
    story: 'Two replicas can claim the same payment.',
    app: 'send-money',
    check: 'sweepRaces',
    edits: [
      {
        file: 'apps/send-money/src/persistence/postgres-payment-repository.ts',
        from: "        .setLock('pessimistic_write')\n        .setOnLocked('skip_locked')\n",
        to: '',
      },
    ],
  },
  {
    name: 'caller-kept-in-field',
    story: 'A service keeps its caller in a field, which the next reader replaces.',
    app: 'bank',
    check: 'sweepRaces',
    edits: [
      {
        file: 'apps/bank/src/application/account-service.ts',
        from: 'export class AccountService {\n',
        to: `export class AccountService {
  private caller!: Caller;

`,
      },
      {
        file: 'apps/bank/src/application/account-service.ts',
        from: '    const account = await this.accounts.find(number);\n    if (!account || !maySee(caller,',
        to: `    this.caller = caller;
    const account = await this.accounts.find(number);
    if (!account || !maySee(this.caller,`,
      },
    ],
  },
  {
    name: 'rename-without-lock',
    story: 'An amendment that leaves out the limit reads without the lock.',
    app: 'bank',
    check: 'sweepRaces',
    edits: [
      {
        file: 'apps/bank/src/application/amend-account.ts',
        from: 'const [current] = await this.accounts.lock([number]);',
        to: 'const [current] = changes.overdraftLimit ? await this.accounts.lock([number]) : [await this.accounts.find(number)];',
      },
    ],
  },
  {
    name: 'stale-row-written-back',
    story: 'A webhook reads a payment and saves all of it, undoing its steps.',
    app: 'send-money',
    check: 'sweepRaces',
    edits: [
      {
        file: 'apps/send-money/src/persistence/postgres-payment-repository.ts',
        from: '    if (!isUuid(id)) return;\n',
        to: `    const payment = await this.find(id);
    if (!payment) return;
    await this.database.table(PaymentRow).update({ id }, { ...payment });
`,
      },
    ],
  },
];
