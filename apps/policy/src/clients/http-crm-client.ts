import { path, replyText, toError, type HttpClient } from '@strata/http-client';
import { z } from 'zod';
import type { CrmClient } from '../application/crm-client';
import type { Customer } from '../domain/policy';

const customerReply = z.object({ customer_id: z.string(), segment: replyText });

export class HttpCrmClient implements CrmClient {
  constructor(private readonly http: HttpClient) {}

  async findCustomer(id: string): Promise<Customer | undefined> {
    const outcome = await this.http.call({
      method: 'GET',
      path: path`/api/customers/${id}`,
      reply: customerReply,
      refusals: { CUSTOMER_NOT_FOUND: 404 },
    });
    if (outcome.kind === 'answered') return { id: outcome.value.customer_id, segment: outcome.value.segment };
    if (outcome.kind === 'refused') return undefined;
    throw toError(outcome);
  }
}
