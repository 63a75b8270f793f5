import { randomUUID } from 'node:crypto';
import { STATUS_CODES, type ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { UpstreamContractViolated, UpstreamUnavailable, type Logger } from '@strata/domain';
import type { ErrorRequestHandler, Response } from 'express';
import { Problem } from './problem';

interface Options {
  readonly logger: Logger;
  readonly isDatabaseUnavailable: (error: unknown) => boolean;
}

/** The one place where errors become replies. The cause of a 5xx goes to the log, never to the caller. */
export function sendProblem({ logger, isDatabaseUnavailable }: Options): ErrorRequestHandler {
  return (error: unknown, _request, response, _next) => {
    if (response.headersSent) {
      logger.error({ err: error }, 'A reply failed midway');
      return abort(response);
    }

    const problem = toProblem(error, isDatabaseUnavailable);
    if (problem.status >= 500) logger.error({ err: error, code: problem.code }, 'A request failed');
    if (problem.status === 503) response.set('Retry-After', '1');

    response
      .status(problem.status)
      .set(problem.extras.headers ?? {})
      .type('application/problem+json')
      .json(toJson(problem, String(response.get('X-Correlation-Id'))));
  };
}

/** Half a reply must not look whole. Without chunks, as in HTTP/1.0, only a reset tells the two apart. */
function abort(response: Response): void {
  if (!response.chunkedEncoding) response.socket?.resetAndDestroy();
  response.destroy();
}

/** For the server's `clientError` event: what Node cannot parse as HTTP never reaches Express. */
export function answerUnparsableRequest(error: NodeJS.ErrnoException, socket: Duplex): void {
  // An answer in the middle of another reply would read as part of that one.
  const { _httpMessage: inFlight } = socket as Duplex & { _httpMessage?: ServerResponse | null };
  if (!socket.writable || inFlight?.headersSent) return void socket.destroy();

  const correlationId = randomUUID();
  const problem = whyUnparsable(error);
  const body = JSON.stringify(toJson(problem, correlationId));
  const head = [
    `HTTP/1.1 ${problem.status} ${STATUS_CODES[problem.status]}`,
    'Connection: close',
    'Content-Type: application/problem+json',
    `Content-Length: ${Buffer.byteLength(body)}`,
    `X-Correlation-Id: ${correlationId}`,
  ];
  socket.end(`${head.join('\r\n')}\r\n\r\n${body}`, () => socket.destroy());
}

/** The statuses are those that Node gives when nothing listens for `clientError`. */
function whyUnparsable({ code }: NodeJS.ErrnoException): Problem {
  switch (code) {
    case 'ERR_HTTP_REQUEST_TIMEOUT':
      return new Problem(408, 'REQUEST_TIMEOUT', 'The request did not arrive in time.');
    case 'HPE_HEADER_OVERFLOW':
      return new Problem(431, 'HEADERS_TOO_LARGE', 'The URL and the headers together are too large.');
    case 'HPE_CHUNK_EXTENSIONS_OVERFLOW':
      return Problem.of('BODY_TOO_LARGE', "The extensions of the body's chunks are too large.");
    default:
      return Problem.of('MALFORMED_REQUEST', `The request cannot be read as HTTP (${code}).`);
  }
}

function toProblem(error: unknown, isDatabaseUnavailable: Options['isDatabaseUnavailable']): Problem {
  if (error instanceof Problem) return error;
  if (error instanceof UpstreamUnavailable) {
    return Problem.of('UPSTREAM_UNAVAILABLE', `No answer came from ${error.upstream}. Try again later.`);
  }
  if (error instanceof UpstreamContractViolated) {
    return Problem.of(
      'UPSTREAM_CONTRACT_VIOLATED',
      `The answer from ${error.upstream} cannot be understood.`,
    );
  }
  if (isDatabaseUnavailable(error)) {
    return Problem.of('DATABASE_UNAVAILABLE', 'The database cannot do this now. Try again later.');
  }
  return Problem.of(
    'INTERNAL_ERROR',
    'Something went wrong here. The log has the cause under the correlation id.',
  );
}

/** RFC 9457. */
function toJson({ status, code, message, extras }: Problem, correlationId: string): object {
  return {
    type: 'about:blank',
    title: STATUS_CODES[status],
    status,
    detail: message,
    code,
    correlationId,
    retryable: status === 503,
    ...extras.fields,
  };
}
