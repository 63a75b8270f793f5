import { currentTraceContext } from '@strata/app/internal';
import type { DomainEvent } from '@strata/domain';
import { PostgresOutbox } from '@strata/persistence';
import { injectable, injectFromBase } from 'inversify';

/** Stores the trace that is under way with each event, so that a use case need not know of tracing. */
@injectable()
@injectFromBase()
export class TracedOutbox extends PostgresOutbox {
  override add(event: DomainEvent<object>): Promise<void> {
    return super.add({ ...event, traceContext: event.traceContext ?? currentTraceContext() });
  }
}
