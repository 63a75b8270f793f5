import { policyApp } from '@apps/policy/src/app';
import { CrmClient } from '@apps/policy/src/application/crm-client';
import { fullContext, when } from '@strata/testing';

describe('signing a contract', () => {
  const app = fullContext(policyApp);

  it("stores a policy with the customer's segment and the time", async () => {
    const crm = app.mock(CrmClient);
    when(() => crm.findCustomer('42')).thenResolve({ id: '42', segment: 'VIP' });
    app.clock.set('2031-03-01T12:00:00Z');

    const signing = { contractId: 'C-1', customerId: '42' };
    await app.as('policy:write').post('/api/policy/sign').send(signing).expect(200);

    const stored = await app.as('policy:read').get('/api/policy/C-1').expect(200);
    expect(stored.body).toMatchObject({ customerSegment: 'VIP', signedAt: '2031-03-01T12:00:00.000Z' });
  });
});
