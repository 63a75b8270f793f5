import { UpstreamContractViolated, UpstreamUnavailable, withCorrelationId } from '@strata/domain';
import { clientSlice } from '@strata/testing';
import { policyApp } from '../app';
import { CrmClient } from '../application/crm-client';

describe('HttpCrmClient', () => {
  const slice = clientSlice(policyApp, CrmClient);
  const customer42 = () => slice.server.on('GET', '/api/customers/42');

  it('asks with a token and the correlation id, and maps the reply', async () => {
    slice.server
      .on('GET', '/api/customers/42', {
        headers: { Authorization: expect.stringMatching(/^Bearer .+/), 'X-Correlation-Id': 'trace-1' },
      })
      .reply(200, { customer_id: '42', segment: 'VIP', loyalty_points: 3 });

    const customer = await withCorrelationId('trace-1', () => slice.client.findCustomer('42'));

    expect(customer).toEqual({ id: '42', segment: 'VIP' });
  });

  it("keeps an id inside its path segment, and reads the CRM's own 404 as no customer", async () => {
    slice.server
      .on('GET', '/api/customers/..%2Fpayments%3Fa%23b')
      .reply(404, { code: 'CUSTOMER_NOT_FOUND', message: 'No.' });

    expect(await slice.client.findCustomer('../payments?a#b')).toBeUndefined();
  });

  it.each(['', null, undefined])('does not take a customer with the segment %j', async (segment) => {
    customer42().reply(200, { customer_id: '42', segment });

    await expect(slice.client.findCustomer('42')).rejects.toThrow(UpstreamContractViolated);
  });

  it('gives up at once when the CRM asks it to wait past its deadline of two seconds', async () => {
    customer42().reply(503, undefined, { 'Retry-After': '3600' });

    await expect(slice.client.findCustomer('42')).rejects.toThrow('past the deadline of 2000 ms');
  });

  describe('when the error contract drifts', () => {
    it.each([
      ["a proxy's HTML 404", 404, '<h1>Not Found</h1>'],
      ['renamed error fields', 404, { error: 'CUSTOMER_NOT_FOUND', description: 'No.' }],
      ['a 400 in place of a 404', 400, { code: 'CUSTOMER_NOT_FOUND', message: 'No.' }],
      ['a 422 without its body', 422, undefined],
    ])('asks once, and does not take %s for "no such customer"', async (_drift, status, body) => {
      customer42().reply(status, body);

      await expect(slice.client.findCustomer('42')).rejects.toThrow(UpstreamContractViolated);
    });

    it('tries a bare 500 three times in all, as it would a 503', async () => {
      customer42().reply(500).times(3);

      await expect(slice.client.findCustomer('42')).rejects.toThrow(UpstreamUnavailable);
    });
  });
});
