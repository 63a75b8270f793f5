import type { Bug } from '../bug';

export const clientBugs: Bug[] = [
  {
    name: 'wrong-url',
    story: 'The CRM is asked for `/customer` in place of `/customers`.',
    app: 'policy',
    edits: [
      { file: 'apps/policy/src/clients/http-crm-client.ts', from: '/api/customers/', to: '/api/customer/' },
    ],
  },
  {
    name: 'id-not-encoded',
    story: "A customer's id goes into the CRM's URL as it was typed.",
    app: 'policy',
    edits: [{ file: 'apps/policy/src/clients/http-crm-client.ts', from: 'path: path`', to: 'path: `' }],
  },
  {
    name: 'wrong-timeout',
    story: 'One zero too many gives the CRM 20 seconds.',
    app: 'policy',
    edits: [{ file: 'apps/policy/src/app.ts', from: 'timeoutMs: 2000', to: 'timeoutMs: 20000' }],
  },
  {
    name: 'authorization-dropped',
    story: 'The HTTP client fetches a token and does not send it.',
    app: 'policy',
    edits: [
      {
        file: 'libs/http-client/src/authentication.ts',
        from: '{ Authorization: `Bearer ${token}` }',
        to: '{}',
      },
    ],
  },
  {
    name: 'unsafe-retry',
    story: 'The HTTP client repeats a POST that has no idempotency key.',
    app: 'send-money',
    edits: [
      {
        file: 'libs/http-client/src/http-client.ts',
        from: "call.method === 'GET' || call.idempotencyKey !== undefined",
        to: 'true',
      },
    ],
  },
  {
    name: 'retry-under-new-key',
    story: 'Each retry adds its number to the idempotency key.',
    app: 'send-money',
    edits: [
      {
        file: 'libs/http-client/src/http-client.ts',
        from: '      await pause(pauseMs);\n',
        to: '      await pause(pauseMs);\n      if (call.idempotencyKey) call = { ...call, idempotencyKey: `${call.idempotencyKey}-${attempt}` };\n',
      },
    ],
  },
  {
    name: 'listener-on-every-call',
    story: 'Each call adds a listener to a connection that is kept alive.',
    app: 'book',
    check: 'listener check',
    edits: [
      {
        file: 'libs/http-client/src/wire.ts',
        from: '      else socket.once(',
        to: '      socket.once(',
      },
    ],
  },
  {
    name: 'cursor-encoded-twice',
    story: "The catalogue's cursor is encoded, and the client encodes it again.",
    app: 'book',
    edits: [
      {
        file: 'apps/book/src/clients/http-catalogue.ts',
        from: 'cursor = page.value.next_cursor;',
        to: 'cursor = encodeURIComponent(page.value.next_cursor);',
      },
    ],
  },
  {
    name: 'pending-taken-for-paid',
    story: 'A payout that the provider calls pending counts as done.',
    app: 'send-money',
    edits: [
      {
        file: 'apps/send-money/src/clients/http-payment-provider.ts',
        from: "z.literal('SUCCESS')",
        to: "z.enum(['SUCCESS', 'PENDING'])",
      },
    ],
  },
];
