import { EventPublisher } from '@strata/messaging';
import { deliver, InMemoryPublisher, type FullContext } from '@strata/testing';
import { CustomerConsumer } from '../../src/consumers/customer-consumer';
import { SEGMENTS_IN_CRM } from './model';
import type { Operation } from './operations';

/** Does operations on the real app, and answers in the form of the model. */
export function driverOf(app: FullContext) {
  let publisher: InMemoryPublisher;

  async function read(contractId: string) {
    const { ok, status, body } = await app.as('policy:read').get(`/api/policy/${contractId}`);
    return ok ? body : status;
  }

  return {
    arrange() {
      const customer = (id: string) => app.stub('crm').on('GET', `/api/customers/${id}`);
      for (const [id, segment] of Object.entries(SEGMENTS_IN_CRM))
        customer(id).reply(200, { customer_id: id, segment }).anyTimes();
      customer('9').reply(404, { code: 'CUSTOMER_NOT_FOUND', message: 'No such customer.' }).anyTimes();
      publisher = app.use(EventPublisher, new InMemoryPublisher());
      return publisher;
    },

    async answer(operation: Operation) {
      const { kind, ...fields } = operation;
      switch (operation.kind) {
        case 'sign':
          return (await app.as('policy:write').post('/api/policy/sign').send(fields)).status;
        case 'change':
          return deliver(app, CustomerConsumer, 'customer.segment-changed', fields);
        case 'wait':
          return app.clock.advance(operation);
        case 'relay':
          return app.runJobs();
      }
    },

    async state() {
      const policies = await Promise.all([read('C-1'), read('C-2')]);
      return { policies, published: publisher.published.map(({ payload }) => payload) };
    },
  };
}
