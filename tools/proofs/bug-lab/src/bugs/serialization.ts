import type { Bug } from '../bug';

export const serializationBugs: Bug[] = [
  {
    name: 'date-as-number',
    story: 'The time of signing is sent as milliseconds since 1970.',
    app: 'policy',
    edits: [
      {
        file: 'apps/policy/src/web/policy-controller.ts',
        from: 'signedAt: timeOut',
        to: 'signedAt: z.date().transform(Number).pipe(z.number())',
      },
    ],
  },
  {
    name: 'amount-as-number',
    story: 'The amount of a payout is sent as a JSON number.',
    app: 'send-money',
    edits: [
      {
        file: 'apps/send-money/src/clients/http-payment-provider.ts',
        from: 'body: { amount,',
        to: 'body: { amount: Number(amount.toString()),',
      },
    ],
  },
  {
    name: 'enum-in-lower-case',
    story: "A payment's status is sent in lower case.",
    app: 'send-money',
    edits: [
      {
        file: 'apps/send-money/src/web/payment-schemas.ts',
        from: "z.enum(['PENDING', 'COMPLETED', 'FAILED', 'REFUNDED'])",
        to: 'z.string().toLowerCase()',
      },
    ],
  },
  {
    name: 'null-left-out',
    story: 'A missing ISBN is left out of the reply, where it was null.',
    app: 'book',
    edits: [
      {
        file: 'apps/book/src/web/book-schemas.ts',
        from: 'isbn: z.string().nullable(),',
        to: 'isbn: z.preprocess((isbn) => isbn ?? undefined, z.string().optional()),',
      },
    ],
  },
  {
    name: 'request-field-renamed',
    story: 'A rename in the editor changes the field that callers must send.',
    app: 'book',
    edits: [
      {
        file: 'apps/book/src/web/import-controller.ts',
        from: 'Object({ author:',
        to: 'Object({ authorName:',
      },
      { file: 'apps/book/src/web/import-controller.ts', from: 'body.author)', to: 'body.authorName)' },
    ],
  },
  {
    name: 'response-field-dropped',
    story: 'An account is answered without its overdraft limit.',
    app: 'bank',
    edits: [{ file: 'apps/bank/src/web/account-schemas.ts', from: '  overdraftLimit: amountOut,\n', to: '' }],
  },
  {
    name: 'error-field-renamed',
    story: 'Every error calls its `code` field `error`.',
    app: 'policy',
    edits: [{ file: 'libs/web/src/problems/send-problem.ts', from: '    code,\n', to: '    error: code,\n' }],
  },
  {
    name: 'reply-turns-nullable',
    story: 'A page count in a reply may be null, which no caller expects.',
    app: 'book',
    check: 'API contract',
    edits: [
      {
        file: 'apps/book/src/web/book-schemas.ts',
        from: 'pageCount: z.int(),',
        to: 'pageCount: z.int().nullable(),',
      },
    ],
  },
  {
    name: 'offset-lost-with-microseconds',
    story: "Cutting a time's microseconds cuts its offset too.",
    app: 'policy',
    check: 'model',
    edits: [
      {
        file: 'apps/policy/src/consumers/customer-consumer.ts',
        from: 'new Date(time)',
        to: "new Date(time.replace(/(\\.\\d{3})\\d+.*/, '$1Z'))",
      },
    ],
  },
];
