import type { Bug } from '../bug';

export const securityBugs: Bug[] = [
  {
    name: 'secret-in-log',
    story: "A failed job is logged with the app's settings, secrets and all.",
    app: 'send-money',
    check: 'secret check',
    edits: [
      {
        file: 'libs/app/src/jobs.ts',
        from: "'A job failed'",
        to: '`A job failed with ${JSON.stringify(this.wired.ownSettings)}`',
      },
    ],
  },
  {
    name: 'holder-not-checked',
    story: "Any holder can read the entries of another's account.",
    app: 'bank',
    edits: [
      {
        file: 'apps/bank/src/application/account-service.ts',
        from: '    await this.get(number, caller);\n',
        to: '    if (!(await this.accounts.find(number))) throw accountNotFound(number);\n',
      },
    ],
  },
];
