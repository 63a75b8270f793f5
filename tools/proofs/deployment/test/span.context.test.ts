import { context, propagation, trace } from '@opentelemetry/api';
import { node, tracing } from '@opentelemetry/sdk-node';
import { deliver, fullContext } from '@strata/testing';
import { bookingApp, BookingConsumer } from './traced-app/app';

const spans = new tracing.InMemorySpanExporter();
const provider = new node.NodeTracerProvider({ spanProcessors: [new tracing.SimpleSpanProcessor(spans)] });
const app = fullContext(bookingApp);

beforeAll(() => provider.register());
beforeEach(() => spans.reset());
// Other test files may share this process.
afterAll(() => [trace, context, propagation].forEach((api) => api.disable()));

it('continues the trace of the sender of a message', async () => {
  const traceId = '0af7651916cd43dd8448eb211c80319c';
  const headers = { traceparent: `00-${traceId}-b7ad6b7169203331-01` };

  await deliver(app, BookingConsumer, 'booking.made', {}, { headers });

  const [span] = spans.getFinishedSpans();
  expect(span?.name).toBe('process booking.made');
  expect(span?.spanContext().traceId).toBe(traceId);
});
