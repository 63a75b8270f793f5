import { Ids, Outbox, Transactions } from '@strata/domain';
import { fullContext, when } from '@strata/testing';
import { policyApp } from '../src/app';
import { CrmClient } from '../src/application/crm-client';
import { PolicyRepository } from '../src/application/policy-repository';
import { aCustomer } from './support/builders';

describe('POST /api/policy/sign', () => {
  const app = fullContext(policyApp);

  it("stores the policy with the customer's segment", async () => {
    const crm = app.mock(CrmClient);
    when(() => crm.findCustomer('42')).thenResolve(aCustomer({ segment: 'VIP' }));

    await app
      .as('policy:write')
      .post('/api/policy/sign')
      .send({ contractId: 'C-123', customerId: '42' })
      .expect(200);

    expect(await app.get(PolicyRepository).findByContractId('C-123')).toMatchObject({
      customerSegment: 'VIP',
    });
  });

  it('gives the same answer later, and refuses another customer', async () => {
    app.stub('crm').on('GET', '/api/customers/42').reply(200, { customer_id: '42', segment: 'VIP' });
    const first = await sign('42').expect(200);
    app.clock.advance({ hours: 1 });

    await sign('42').expect(200, first.body);
    await sign('7').expect(409);

    await app.as('policy:read').get('/api/policy/C-123').expect(200, first.body);
  });

  it.each([
    [422, 'CUSTOMER_NOT_FOUND', { code: 'CUSTOMER_NOT_FOUND', message: 'No such customer.' }],
    [502, 'UPSTREAM_CONTRACT_VIOLATED', '<h1>Not Found</h1>'],
  ])('answers %i %s to a 404 of that kind, and stores nothing', async (status, code, crmBody) => {
    app.stub('crm').on('GET', '/api/customers/9').reply(404, crmBody);

    const reply = await sign('9').expect(status);

    expect(reply.body.code).toBe(code);
    await app.as('policy:read').get('/api/policy/C-123').expect(404);
  });

  it('stores no policy when its event cannot be made', async () => {
    app.stub('crm').on('GET', '/api/customers/42').reply(200, { customer_id: '42', segment: 'VIP' });
    const ids = app.mock(Ids);
    when(() => ids.next()).thenThrow(new Error('No randomness'));

    await sign('42').expect(500);

    expect(await app.get(PolicyRepository).findByContractId('C-123')).toBeUndefined();
  });

  it('keeps the event in the outbox while no broker is set', async () => {
    app.stub('crm').on('GET', '/api/customers/42').reply(200, { customer_id: '42', segment: 'VIP' });
    await sign('42').expect(200);

    await app.runJobs();

    expect(await app.get(Transactions).run(() => app.get(Outbox).claimNext())).toMatchObject({
      type: 'policy.signed',
    });
    expect(app.logs.filter(({ level }) => level !== 'info')).toEqual([]);
  });

  function sign(customerId: string) {
    return app.as('policy:write').post('/api/policy/sign').send({ contractId: 'C-123', customerId });
  }
});
