import { z } from 'zod';
import { startsLikeJson } from '../json';
import { MAX_BYTES, MAX_MEGABYTES, refuseDeepNesting } from '../limits';
import {
  type Body,
  contentType,
  type Exchange,
  type Failure,
  type Header,
  mediaType,
  type Message,
  type Trace,
  type TraceRequest,
  UnusableTrace,
} from '../trace';
import { bodyFromBytes, fileText, readableText } from '../wire/charset';
import { decompress } from '../wire/compression';
import {
  FORMAT_VERSION,
  type HarContent,
  type HarEntry,
  type HarPairs,
  type HarRequest,
  harSchema,
  versionSchema,
} from './schema';

/** Our own words, and those of browsers, such as `net::ERR_TIMED_OUT`. */
const CAUSES: [Failure, RegExp][] = [
  ['timeout', /timed?[ _]?out/i],
  ['refused', /refused/i],
  ['reset', /reset|closed|empty_response/i],
];

export function parseHar(bytes: Buffer): Trace {
  const json = parseFile(fileText(bytes));
  const version = versionSchema.safeParse(json).data?.log._strata.version ?? FORMAT_VERSION;
  if (version > FORMAT_VERSION) {
    throw new UnusableTrace(
      `it is in trace format ${version}, and this Strata reads up to format ${FORMAT_VERSION}: upgrade Strata`,
    );
  }
  const har = harSchema.safeParse(json);
  if (!har.success) {
    const [{ path, message } = { path: [], message: '' }] = har.error.issues;
    throw new UnusableTrace(`not a HAR file: ${z.core.toDotPath(path) || 'top level'}: ${message}`);
  }
  const reader = new EntryReader();
  const exchanges = har.data.log.entries.map((entry, index) => reader.exchange(entry, `entry ${index + 1}`));
  const given = har.data.log._strata?.given?.map((earlier) =>
    earlier.map((entry) => reader.exchange(entry, 'a given entry')),
  );
  return given?.length ? { exchanges, given } : { exchanges };
}

function parseFile(text: string): unknown {
  if (text.trim() === '') throw new UnusableTrace('the file is empty');
  refuseDeepNesting(text, 'the file');
  try {
    return JSON.parse(text);
  } catch (error) {
    // Some of the parser's messages quote the text around the fault, which may be a credential.
    const reason = (error as Error).message.replace(/, (\.\.\.)?".*/s, '');
    const position = /at position (\d+)/.exec(reason)?.[1];
    const line = position ? ` on line ${text.slice(0, Number(position)).split('\n').length}` : '';
    throw new UnusableTrace(`not valid JSON${line}: ${reason}`);
  }
}

class EntryReader {
  private unpackedBytes = 0;

  exchange({ request, response, startedDateTime, time }: HarEntry, place: string): Exchange {
    const status = Math.max(0, response?.status ?? 0);
    const failure = status === 0 && CAUSES.find(([, words]) => words.test(response?._error ?? ''))?.[0];
    const message = this.message(response?.headers, response?.content, `the response body of ${place}`);
    return {
      request: this.request(request, place),
      response: { status, ...message, ...(failure && { failure }) },
      startedAt: startedDateTime,
      durationMs: time,
    };
  }

  private request({ method, url, headers, postData }: HarRequest, place: string): TraceRequest {
    return { method, url, ...this.message(headers, postData, `the request body of ${place}`) };
  }

  private message(pairs: HarPairs, content: HarContent, subject: string): Message {
    const headers = readHeaders(pairs);
    const text = content?.text || formText(content?.params);
    if (text && !contentType(headers) && content?.mimeType?.includes('/')) {
      headers.push(['Content-Type', content.mimeType]);
    }
    const encoding = content?.encoding ?? content?._encoding;
    const isBase64 = encoding?.toLowerCase() === 'base64' && !/[^\w+/=\r\n-]/.test(text);
    const message = { headers, body: isBase64 ? this.base64Body(text, headers) : text };
    const readable = readableText(message) ?? '';
    if (startsLikeJson(readable) || mediaType(headers).includes('json')) refuseDeepNesting(readable, subject);
    return message;
  }

  /** Most tools store the decoded body under its old `Content-Encoding`; a few store the packed bytes. */
  private base64Body(base64: string, headers: Header[]): Body {
    const bytes = Buffer.from(base64, 'base64');
    const plain = decompress(bytes, headers) ?? bytes;
    this.unpackedBytes += plain.length;
    if (this.unpackedBytes > MAX_BYTES) {
      throw new UnusableTrace(`its bodies unpack to more than the limit of ${MAX_MEGABYTES} MB`);
    }
    return bodyFromBytes(plain, headers);
  }
}

/** Leaves out HTTP/2's pseudo-headers, and splits the repeated headers that Firefox joins by a newline. */
function readHeaders(pairs: HarPairs): Header[] {
  return (pairs ?? [])
    .filter(({ name }) => !name.startsWith(':'))
    .flatMap(({ name, value }) =>
      String(value ?? '')
        .trimEnd()
        .split(/\r?\n/)
        .map((line): Header => [name, line]),
    );
}

function formText(params: HarPairs): string {
  const fields = (params ?? []).map(({ name, value }): [string, string] => [name, String(value ?? '')]);
  return new URLSearchParams(fields).toString();
}
