// An event's trace shares the column of its correlation id, so that tracing needs no migration. It follows the id
// on a second line, which no usable id has.

import type { DomainEvent } from '@strata/domain';

type Origin = Pick<DomainEvent, 'correlationId' | 'traceContext'>;

const TRACE_LINE = '\ntrace:';

/** An event without a trace is stored with its id alone. */
export function originToText({ correlationId, traceContext }: Origin): string | null {
  if (!traceContext) return correlationId;
  return `${correlationId ?? ''}${TRACE_LINE}${new URLSearchParams(traceContext).toString()}`;
}

/** The reverse of `originToText`. */
export function originFromText(text: string | null): Origin {
  const [correlationId, trace] = text?.split(TRACE_LINE) ?? [];
  if (trace === undefined) return { correlationId: text };
  return {
    correlationId: correlationId || null,
    traceContext: Object.fromEntries(new URLSearchParams(trace)),
  };
}
