// The steps of a start, one by one, for the test kit to build slices from, and spans for messaging. They are not a promise.

export { hasDatabase } from './define-app';
export { outboundExchange } from './recording/exchanges';
export { serve, type HttpServer } from './serve';
export { connectDatabase, startApp, type RunningApp } from './start-app';
export { currentTraceContext, inSpan, markSpanFailed } from './tracing';
export { prefixOf } from './upstream';
export { wire, type Layer, type WiredApp } from './wire';
