import { promisify } from 'node:util';
import express, { type Request, type Response } from 'express';
import { isSafeNumber, parse } from 'lossless-json';
import { Problem } from '../problems/problem';

const MAX_BYTES = 100_000;
const JSON_IN_UTF8 = /^application\/([\w.-]+\+)?json\s*(;(?!\s*charset=(?!"?utf-?8"?\s*(;|$)))[^;]*)*$/i;

const readBytes = promisify(express.raw({ type: () => true, limit: MAX_BYTES }));

/** No body reads as `{}`, so that the caller is told which fields are missing. */
export async function readBody(request: Request, response: Response): Promise<unknown> {
  await readBytes(request, response).catch(refuseUnreadable);
  const bytes = request.body as Buffer | undefined;
  if (!bytes?.length) return {};

  if (!JSON_IN_UTF8.test(request.get('Content-Type') ?? '')) {
    throw Problem.of('UNSUPPORTED_MEDIA_TYPE', 'Send the body as application/json, in UTF-8.');
  }
  try {
    return parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes), null, exactNumber);
  } catch (error) {
    throw Problem.of('MALFORMED_REQUEST', `The body is not valid JSON: ${(error as Error).message}.`);
  }
}

/** `JSON.parse` would round 1.0000000000000000001 to 1. No schema accepts NaN, so the field gets named. */
function exactNumber(digits: string): number {
  return isSafeNumber(digits) ? Number(digits) : NaN;
}

function refuseUnreadable({ status, message }: Error & { status?: number }): never {
  if (status === 413) throw Problem.of('BODY_TOO_LARGE', `The body is larger than ${MAX_BYTES} bytes.`);
  const code = status === 415 ? 'UNSUPPORTED_MEDIA_TYPE' : 'MALFORMED_REQUEST';
  throw Problem.of(code, `The body cannot be read: ${message}.`);
}
