export interface Request {
  /** Defaults to the story's app. A request to another app prepares the outside, and is not recorded. */
  readonly app?: string;
  readonly method: 'GET' | 'POST';
  /** `{id}` is the id in the reply before. */
  readonly path: string;
  readonly body?: object;
  readonly key?: string;
  readonly status: number;
}

/** The last request is the scenario, and those before it are its givens. Stories share no data. */
export interface Story {
  readonly app: string;
  readonly name: string;
  readonly requests: readonly Request[];
}

const post = (path: string, body: object | undefined, status: number): Request => ({
  method: 'POST',
  path,
  body,
  status,
});
const get = (path: string, status: number): Request => ({ method: 'GET', path, status });

function account(number: string, balance?: string): Request[] {
  const opening = post('/accounts', { number, owner: 'Bakery' }, 201);
  const credit = balance ? [post(`/accounts/${number}/credits`, { amount: balance }, 201)] : [];
  return [opening, ...credit].map((request) => ({ ...request, app: 'bank' }));
}

const sign = (contractId: string, customerId: string, status: number): Request =>
  post('/api/policy/sign', { contractId, customerId }, status);

export const STORIES: readonly Story[] = [
  {
    app: 'bank',
    name: 'transfer',
    requests: [
      ...account('1', '100'),
      ...account('2'),
      { ...post('/transfers', { from: '1', to: '2', amount: 19.9 }, 201), key: 'order-1' },
    ],
  },
  { app: 'bank', name: 'read-account', requests: [...account('3', '150'), get('/accounts/3', 200)] },
  {
    app: 'bank',
    name: 'insufficient-funds',
    requests: [...account('4', '10'), post('/accounts/4/debits', { amount: '10.01' }, 422)],
  },

  {
    app: 'send-money',
    name: 'transfer',
    requests: [...account('5', '600'), ...account('6'), post('/sendMoney/5/6/500', undefined, 200)],
  },
  {
    app: 'send-money',
    name: 'payout-retried-after-a-lost-reply',
    requests: [...account('7', '100'), post('/sendMoney/7/NL02ABNA0123456789/30', undefined, 200)],
  },
  {
    app: 'send-money',
    name: 'declined-payout-is-refunded',
    requests: [...account('8', '100'), post('/sendMoney/8/GB33BUKB20201555555555/30', undefined, 422)],
  },
  {
    app: 'send-money',
    name: 'read-payment',
    requests: [
      ...account('9', '100'),
      post('/sendMoney/9/DE89370400440532013000/30', undefined, 200),
      get('/payments/{id}', 200),
    ],
  },

  { app: 'policy', name: 'sign', requests: [sign('C-123', '42', 200)] },
  { app: 'policy', name: 'unknown-customer', requests: [sign('C-124', '9', 422)] },
  {
    app: 'policy',
    name: 'signed-by-another-customer',
    requests: [sign('C-125', '42', 200), sign('C-125', '7', 409)],
  },

  { app: 'book', name: 'paged-import', requests: [post('/imports', { author: 'Jane Austen' }, 200)] },
  { app: 'book', name: 'import-retried', requests: [post('/imports', { author: 'Mary Shelley' }, 200)] },
  { app: 'book', name: 'invalid-book', requests: [post('/books', { name: 'Emma', pageCount: 0 }, 422)] },
];
