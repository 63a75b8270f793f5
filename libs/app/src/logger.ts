import { currentCorrelationId, type Logger } from '@strata/domain';
import { pino, stdTimeFunctions, type DestinationStream } from 'pino';
import { traceFields } from './tracing';

/** One JSON object a line, on standard output unless told otherwise. */
export function createLogger(app: string, level: string, destination?: DestinationStream): Logger {
  return pino(
    {
      level,
      base: { app },
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      mixin: () => ({ correlationId: currentCorrelationId(), ...traceFields() }),
      // A failed query carries its row's values, which may be personal.
      redact: { paths: ['err.parameters', 'err.detail', 'err.driverError'], remove: true },
    },
    destination,
  );
}
