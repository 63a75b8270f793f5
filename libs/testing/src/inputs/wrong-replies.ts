import { misuse } from '@strata/kit/core/misuse';
import { errorsLoggedUnder } from '../context/logs';
import { departure } from '../context/openapi-check';
import type { SweepableApp } from '../context/sweepable-app';
import type { WireReply } from './encode-request';
import type { Attempt } from './route-cases';

const INVALID = ['VALIDATION_FAILED', 'MALFORMED_REQUEST', 'BODY_TOO_LARGE', 'UNSUPPORTED_MEDIA_TYPE'];

const COMPLAINTS = {
  failed: [
    'The request made the app fail.',
    'the schema allows a value that a column, an index or the code cannot take. Or an upstream has no stub.',
    'give the field a limit that its column can hold, or widen the column. Set stubs in `arrange`.',
  ],
  refused: [
    'A request that the document allows was refused as invalid.',
    'a rule hides in a .refine(), or after a .transform().',
    'state it in .meta(), as maxLength or pattern. If no schema can say it, list the field under `undeclared`.',
  ],
  admitted: [
    'A request that the document forbids reached the handler.',
    'a limit in .meta() is stricter than the check behind it, or the schema coerces or catches.',
    'make the two agree. If the field is lenient on purpose, list it under `undeclared`.',
  ],
  open: [
    'A caller without the right to this route was not turned away.',
    '`verify` accepts a request without a proof, or a middleware answers in place of the route.',
    'answer 401 to a caller without a proof, and 403 to one without the scope.',
  ],
  stopped: [
    'The example did not succeed, so its edges would prove nothing.',
    'it needs rows, stubs, other values or a signature.',
    'give this route an `arrange` that stores the rows and returns their ids, or a `sign`.',
  ],
} as const;

export function codeOf({ body }: WireReply): string {
  return (Object(body) as { code?: string }).code ?? '';
}

export function isRefusedAsInvalid(reply: WireReply): boolean {
  return reply.status >= 400 && INVALID.includes(codeOf(reply));
}

/** What is wrong with the reply, if anything. */
export function complaintAbout(
  { request, expected }: Attempt,
  reply: WireReply,
  mustSucceed: boolean,
  app: SweepableApp,
): Error | undefined {
  const complain = (kind: keyof typeof COMPLAINTS): Error =>
    misuse(...(COMPLAINTS[kind] as readonly [string, string, string]));
  if (reply.status >= 500) return complain('failed');
  if (typeof expected === 'number' && reply.status !== expected) return complain('open');
  if (mustSucceed && reply.status >= 400) return complain('stopped');
  if (expected === 'valid' && isRefusedAsInvalid(reply)) return complain('refused');
  if (expected === 'invalid' && !isRefusedAsInvalid(reply)) return complain('admitted');

  const problem = departure(app.api, request.method, request.url.replace(/\?.*/, ''), reply);
  if (problem) return new Error(`The reply does not match the OpenAPI document: ${problem}.`);
  return app.secrets.leakIn(reply.text, 'the reply');
}

/** The request, its reply and what the app logged, each short enough to read. */
export function exchange(
  { request, scopes }: Attempt,
  reply: WireReply,
  { logs, secrets }: SweepableApp,
): string {
  const { detail, violations } = Object(reply.body) as { detail?: string; violations?: unknown };
  const lines = [
    `${request.method} ${request.url}`,
    ...(scopes ? [`Scopes: ${scopes.join(' ')}`] : []),
    ...Object.entries(request.headers).map(([name, value]) => `${name}: ${value}`),
    request.bytes.toString().replace(/\p{Cc}+/gu, ' '),
    `Reply: ${reply.status} ${codeOf(reply) ? `${codeOf(reply)} ${JSON.stringify(violations) ?? detail}` : reply.text}`,
    ...errorsLoggedUnder(reply.correlationId, logs),
  ];
  return lines
    .filter(Boolean)
    .map((line) => `  ${abridged(secrets.hide(line))}`)
    .join('\n');
}

function abridged(line: string): string {
  const short = line.replace(
    /[^\s"&=/]{60,}/gu,
    (run) => `${[...run].slice(0, 12).join('')}… (${[...run].length} characters)`,
  );
  return short.length > 500 ? `${short.slice(0, 500).toWellFormed()}…` : short;
}
