import type * as OpenTelemetry from '@opentelemetry/api';
import type { LogFields, TraceContext } from '@strata/domain';

/** Where every copy of the API finds the SDK that was started. */
const REGISTRY = Symbol.for('opentelemetry.js.api.1');

let api: typeof OpenTelemetry | undefined;

interface SpanOptions {
  readonly kind?: 'INTERNAL' | 'PRODUCER' | 'CONSUMER';
  readonly attributes?: OpenTelemetry.Attributes;
  /** The trace to continue. Without it, the span begins a new one. */
  readonly parent?: Readonly<Record<string, unknown>> | undefined;
}

/** The API is loaded only once an SDK has started, so an app without one pays for this look-up alone. */
function startedApi(): typeof OpenTelemetry | undefined {
  if (!(REGISTRY in globalThis)) return undefined;
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return (api ??= require('@opentelemetry/api') as typeof OpenTelemetry);
}

/** The fields by which a tracing backend finds the log lines of a span. */
export function traceFields(): LogFields | undefined {
  const otel = startedApi();
  const span = otel?.trace.getActiveSpan()?.spanContext();
  return span && otel?.isSpanContextValid(span)
    ? { trace_id: span.traceId, span_id: span.spanId }
    : undefined;
}

/** For work that goes on later or elsewhere, in the trace that is under way. */
export function currentTraceContext(): TraceContext | undefined {
  const otel = startedApi();
  if (!otel) return undefined;
  const headers: Record<string, string> = {};
  otel.propagation.inject(otel.context.active(), headers);
  return Object.keys(headers).length > 0 ? headers : undefined;
}

/** Gives a span to work that no request began, which the standard instrumentations cannot see. */
export function inSpan<T>(name: string, options: SpanOptions, work: () => Promise<T>): Promise<T> {
  const otel = startedApi();
  if (!otel) return work();

  const { kind = 'INTERNAL', attributes, parent = {} } = options;
  const headers = Object.fromEntries(Object.entries(parent).filter(([, value]) => typeof value === 'string'));
  const context = otel.propagation.extract(otel.ROOT_CONTEXT, headers);
  const tracer = otel.trace.getTracer('strata');
  return tracer.startActiveSpan(name, { kind: otel.SpanKind[kind], attributes }, context, async (span) => {
    try {
      return await work();
    } catch (error) {
      markSpanFailed();
      throw error;
    } finally {
      span.end();
    }
  });
}

/** The error itself stays out of the span, since it may hold personal values. The log has it under the span's id. */
export function markSpanFailed(): void {
  const otel = startedApi();
  otel?.trace.getActiveSpan()?.setStatus({ code: otel.SpanStatusCode.ERROR });
}
