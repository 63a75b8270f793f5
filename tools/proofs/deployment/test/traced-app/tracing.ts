/* eslint-disable @typescript-eslint/no-require-imports -- so that nothing loads while tracing is off */
if (process.env.OTEL_EXPORTER_OTLP_ENDPOINT) {
  const { NodeSDK } = require('@opentelemetry/sdk-node') as typeof import('@opentelemetry/sdk-node');
  const http =
    require('@opentelemetry/instrumentation-http') as typeof import('@opentelemetry/instrumentation-http');
  const express =
    require('@opentelemetry/instrumentation-express') as typeof import('@opentelemetry/instrumentation-express');
  const pg =
    require('@opentelemetry/instrumentation-pg') as typeof import('@opentelemetry/instrumentation-pg');

  const sdk = new NodeSDK({
    serviceName: process.env.OTEL_SERVICE_NAME || 'booking',
    instrumentations: [
      new http.HttpInstrumentation({
        ignoreIncomingRequestHook: ({ url = '' }): boolean => url.startsWith('/health/'),
      }),
      new express.ExpressInstrumentation({ ignoreLayersType: [express.ExpressLayerType.MIDDLEWARE] }),
      // Otherwise each poll of the outbox is a trace of its own.
      new pg.PgInstrumentation({ requireParentSpan: true }),
    ],
  });
  sdk.start();
  // Sends the last spans, once the app has stopped.
  process.once('beforeExit', () => void sdk.shutdown().catch(console.error));
}
