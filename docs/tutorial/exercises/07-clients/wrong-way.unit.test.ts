import { HttpCrmClient } from '@apps/policy/src/clients/http-crm-client';
import type { HttpClient } from '@strata/http-client';
import { mock, whenCalled } from '@strata/testing';

it('finds a customer', async () => {
  const http = mock<HttpClient>();
  const value = { customer_id: '42', segment: 'VIP' };
  whenCalled(http.call).thenResolve({ kind: 'answered', value, retries: 0 });

  expect(await new HttpCrmClient(http).findCustomer('42')).toEqual({ id: '42', segment: 'VIP' });
});
