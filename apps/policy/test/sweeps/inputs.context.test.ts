import { fullContext, sweepInputs } from '@strata/testing';
import { policyApp } from '../../src/app';
import { PolicyService } from '../../src/application/policy-service';

describe('the API of policy', () => {
  const app = fullContext(policyApp);

  it('takes all that its schemas allow, and nothing else', async () => {
    await sweepInputs(app, {
      'POST /api/policy/sign': { arrange: stubCrm },
      'GET /api/policy/{contractId}': { arrange: signContract },
    });
  });

  function stubCrm() {
    app
      .stub('crm')
      .on('GET', expect.stringMatching('^/api/customers/[^/]+$'))
      .reply(200, { customer_id: '42', segment: 'VIP' });
  }

  async function signContract() {
    stubCrm();
    await app.get(PolicyService).sign({ contractId: 'C-1', customerId: '42' });
    return { params: { contractId: 'C-1' } };
  }
});
