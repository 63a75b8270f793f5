export { isAccountNumber, isShapedLikeIban } from './account-number';
export { currentCorrelationId, withCorrelationId } from './correlation';
export { DomainError, UpstreamContractViolated, UpstreamUnavailable } from './errors';
export { Idempotency, type IdempotencyKey } from './idempotency';
export { Money } from './money';
export { Outbox, type DomainEvent } from './outbox';
export type { Page, PageRequest } from './page';
export { Clock, Ids, Job, Logger, Transactions, type LogFields } from './ports';
export { isStorableText, tidyText } from './text';
