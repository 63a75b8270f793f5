import { deliver, fullContext, whenCalled } from '@strata/testing';
import { policyApp } from '../src/app';
import { CrmClient } from '../src/application/crm-client';
import { PolicyRepository } from '../src/application/policy-repository';
import { CustomerConsumer } from '../src/consumers/customer-consumer';
import { aCustomer, aPolicy } from './support/builders';

describe('the customer.segment-changed message', () => {
  const app = fullContext(policyApp);

  it("changes the current segment of that customer's policies, and of no other", async () => {
    await hasPolicy('C-1', '42');
    await hasPolicy('C-2', '42');
    await hasPolicy('C-3', '7');

    expect(await segmentChanged({ customerId: '42', segment: 'GOLD' })).toBe('handled');

    expect(await read('C-1')).toMatchObject({ customerSegment: 'STANDARD', currentSegment: 'GOLD' });
    expect(await read('C-2')).toMatchObject({ currentSegment: 'GOLD' });
    expect(await read('C-3')).toMatchObject({ currentSegment: 'STANDARD' });
  });

  it('changes nothing when it is older than the last one, in whatever time zone', async () => {
    await hasPolicy('C-1', '42');
    await segmentChanged({ segment: 'GOLD', changedAt: '2031-03-01T12:00:00Z' });

    expect(await segmentChanged({ segment: 'VIP', changedAt: '2031-03-01T13:00:00+02:00' })).toBe('handled');

    expect(await read('C-1')).toMatchObject({ currentSegment: 'GOLD' });
  });

  it("counts when it arrives while the CRM's older answer is on its way", async () => {
    whenCalled(app.mock(CrmClient).findCustomer).thenAnswer(async () => {
      app.clock.advance({ seconds: 1 });
      await segmentChanged({ segment: 'GOLD', changedAt: app.clock.now() });
      app.clock.advance({ seconds: 1 });
      return aCustomer({ segment: 'VIP' });
    });

    await sign('C-1').expect(200);

    expect(await read('C-1')).toMatchObject({ customerSegment: 'VIP', currentSegment: 'GOLD' });
  });

  it.each([
    ['customerId', 42],
    ['segment', ''],
    ['segment', 'a\0b'],
    ['changedAt', undefined],
    ['changedAt', '2031-03-01T12:00:00'],
    ['changedAt', '2031-02-30T12:00:00Z'],
  ])('is rejected with a %s of %j', async (field, value) => {
    expect(await segmentChanged({ [field]: value })).toBe('rejected');
    expect(app.logs).toMatchObject([{ level: 'error', reason: expect.stringContaining(field) }]);
  });

  function segmentChanged(fields: object) {
    const body = { customerId: '42', segment: 'GOLD', changedAt: '2031-01-01T00:00:00Z', ...fields };
    return deliver(app, CustomerConsumer, 'customer.segment-changed', body);
  }

  function hasPolicy(contractId: string, customerId: string) {
    return app.get(PolicyRepository).add(aPolicy({ contractId, customerId, customerSegment: 'STANDARD' }));
  }

  function sign(contractId: string) {
    return app.as('policy:write').post('/api/policy/sign').send({ contractId, customerId: '42' });
  }

  async function read(contractId: string) {
    return (await app.as('policy:read').get(`/api/policy/${contractId}`).expect(200)).body;
  }
});
