import { promisify } from 'node:util';
import express, { type Request, type Response } from 'express';
import { isSafeNumber, parse } from 'lossless-json';
import { Problem } from '../problems/problem';
import type { Route } from '../route';
import { bodyFormatOf } from './body-format';
import { refuseAbandonedBody, refuseDrainedBody } from './lost-body';
import { formParser } from './parse-form';

const JSON_IN_UTF8 = /^application\/([\w.-]+\+)?json\s*(;(?!\s*charset=(?!"?utf-?8"?\s*(;|$)))[^;]*)*$/i;
const NO_BYTES = Buffer.alloc(0);

/** Two steps, so that a signature can be checked between them. */
interface BodyReader {
  read(request: Request, response: Response): Promise<Buffer>;
  /** Gives what the route's schema then validates. */
  parse(bytes: Buffer, contentType: string): unknown;
}

export function bodyReader(route: Route): BodyReader {
  const { kind, mediaTypes, maxBytes, lists } = bodyFormatOf(route);
  const readBytes = promisify(express.raw({ type: () => true, limit: maxBytes }));
  const parseFields = kind === 'form' ? formParser(lists) : parseJson;

  return {
    async read(request, response): Promise<Buffer> {
      if (route.method === 'get') return NO_BYTES;
      refuseAbandonedBody(request);
      refuseDrainedBody(request);
      await readBytes(request, response).catch((error: Error) => refuseUnreadable(error, maxBytes));
      const bytes: unknown = request.body ?? NO_BYTES;
      if (Buffer.isBuffer(bytes)) return bytes;
      throw new Error(
        "A middleware has parsed this route's body. Mount that parser only on the paths of its router.",
      );
    },
    parse(bytes, contentType): unknown {
      if (kind === 'raw') return toFile(bytes, contentType, mediaTypes);
      // No body reads as `{}`, so that the caller is told which fields are missing.
      return bytes.length === 0 ? {} : parseFields(bytes, contentType);
    },
  };
}

function toFile(bytes: Buffer, contentType: string, accepted: readonly string[]): File {
  const type = contentType.replace(/;.*/, '').trim().toLowerCase();
  if (!accepted.includes(type) && !accepted.includes('*/*')) {
    throw Problem.of('UNSUPPORTED_MEDIA_TYPE', `Send the body as ${accepted.join(' or ')}.`);
  }
  return new File([bytes], 'body', { type });
}

function parseJson(bytes: Buffer, contentType: string): unknown {
  if (!JSON_IN_UTF8.test(contentType)) {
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

function refuseUnreadable({ status, message }: Error & { status?: number }, maxBytes: number): never {
  if (status === 413) throw Problem.of('BODY_TOO_LARGE', `The body is larger than ${maxBytes} bytes.`);
  const code = status === 415 ? 'UNSUPPORTED_MEDIA_TYPE' : 'MALFORMED_REQUEST';
  throw Problem.of(code, `The body cannot be read: ${message}.`);
}
