import { Router } from 'express';
import { requireTokenOrKey } from '../oauth';
import { serveSandbox, type Sandbox, type SandboxOptions } from '../sandbox';
import { bookRoutes } from './books';
import { customerRoutes } from './customers';
import { PaymentLog } from './payment-log';
import { paymentRoutes } from './payments';

const DEMO_APPS = ['bank', 'send-money', 'policy', 'book'].map((name, index) => ({
  name,
  url: `http://127.0.0.1:${3001 + index}`,
}));

const PAGE = `<h2>The outside world</h2>
<p>This program stands in for other companies' systems. All under <code>/api</code> needs a bearer token,
or <code>X-Api-Key: demo</code>.</p>
<ul>
<li><code>POST /oauth/token</code> issues tokens for client credentials.</li>
<li><code>GET /api/customers/{id}</code> knows 42, a VIP, and 7.</li>
<li><code>POST /api/payments</code> pays out, but declines GB33BUKB20201555555555. <code>GET</code> lists the payouts.</li>
<li><code>GET /api/books?author=</code> has two pages of Jane Austen. For Mary Shelley it is busy on every other call.</li>
</ul>
`;

/** A sandbox that also plays the demo's CRM, payment provider and catalogue. */
export function startSandbox({ apps = DEMO_APPS, ...options }: SandboxOptions = {}): Promise<Sandbox> {
  return serveSandbox(
    { ...options, apps },
    {
      page: PAGE,
      routes(issuer): Router {
        const payments = paymentRoutes(new PaymentLog(options.paymentsFile));
        return Router().use('/api', requireTokenOrKey(issuer), customerRoutes(), payments, bookRoutes());
      },
    },
  );
}
