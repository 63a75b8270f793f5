import type { Customer } from '../domain/policy';

export abstract class CrmClient {
  /** Undefined only when the CRM itself says that there is no such customer. */
  abstract findCustomer(id: string): Promise<Customer | undefined>;
}
