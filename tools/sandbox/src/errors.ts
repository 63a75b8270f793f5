import type { ErrorRequestHandler } from 'express';
import type { z } from 'zod';

export class Refusal extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export function parse<T>(schema: z.ZodType<T>, input: unknown): T {
  const result = schema.safeParse(input ?? {});
  if (result.success) return result.data;
  throw new Refusal(400, 'INVALID_REQUEST', describeIssues(result.error));
}

export function describeIssues(error: z.ZodError): string {
  return error.issues.map(({ path, message }) => `${path.join('.') || 'body'}: ${message}`).join('; ');
}

export const answerError: ErrorRequestHandler = (
  error: Error & { status?: number },
  _request,
  response,
  _next,
) => {
  if (error instanceof Refusal) {
    response.status(error.status).json({ code: error.code, message: error.message });
  } else if (error.status && error.status < 500) {
    // Express gives a status to what it cannot read, such as broken JSON.
    response.status(error.status).json({ code: 'MALFORMED_REQUEST', message: error.message });
  } else {
    console.error(error);
    response
      .status(500)
      .json({ code: 'INTERNAL_ERROR', message: 'The sandbox failed. Its log has the cause.' });
  }
};
